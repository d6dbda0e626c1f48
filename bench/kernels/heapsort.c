#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
static _Noreturn void trap(void) { exit(70); }
static inline int64_t at(int64_t i, int64_t n) { if ((uint64_t)i >= (uint64_t)n) trap(); return i; }
#define NONZERO(x) ({ __auto_type d_ = (x); if (!d_) trap(); d_; })
static inline int64_t ipow(int64_t x, int64_t n) {
    int64_t r = 1;
    if (n < 0) trap();
    for (; n; n >>= 1, x *= x) if (n & 1) r *= x;
    return r;
}
static int64_t heap_[150000] = {0};
static void sift_(int32_t start_, int32_t size_) {
    int32_t root_ = start_;
    while (((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)2L * (int32_t)root_) + (int32_t)1L) < (int32_t)size_)) {
        int32_t child_ = (int32_t)((int32_t)(int32_t)((int32_t)2L * (int32_t)root_) + (int32_t)1L);
        if ((((int32_t)(int32_t)((int32_t)child_ + (int32_t)1L) < (int32_t)size_) && ((int64_t)heap_[at(child_, 150000)] < (int64_t)heap_[at((int32_t)((int32_t)child_ + (int32_t)1L), 150000)]))) {
            child_ = (int32_t)((int32_t)child_ + (int32_t)1L);
        }
        if (((int64_t)heap_[at(root_, 150000)] >= (int64_t)heap_[at(child_, 150000)])) {
            break;
        }
        int64_t kept_ = heap_[at(root_, 150000)];
        heap_[at(root_, 150000)] = heap_[at(child_, 150000)];
        heap_[at(child_, 150000)] = kept_;
        root_ = child_;
    }
}
static void main_(void) {
    int64_t state_ = 99L;
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)150000L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        state_ = (int64_t)((int64_t)(int64_t)((int64_t)state_ * (int64_t)48271L) % NONZERO((int64_t)2147483647L));
        heap_[at(i_, 150000)] = state_;
    }
    for (int32_t i_ = 74999L; ((int32_t)i_ >= (int32_t)0L); i_ = (int32_t)((int32_t)i_ - (int32_t)1L)) {
        sift_(i_, 150000L);
    }
    for (int32_t last_ = 149999L; ((int32_t)last_ > (int32_t)0L); last_ = (int32_t)((int32_t)last_ - (int32_t)1L)) {
        int64_t top_ = heap_[at(0L, 150000)];
        heap_[at(0L, 150000)] = heap_[at(last_, 150000)];
        heap_[at(last_, 150000)] = top_;
        sift_(0L, last_);
    }
    printf("%ld\n", (long)(int64_t)((int64_t)heap_[at(1000L, 150000)] + (int64_t)heap_[at(149000L, 150000)]));
}
int main(void) { main_(); }
