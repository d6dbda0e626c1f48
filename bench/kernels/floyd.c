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
static int32_t distance_[40000] = {0};
static void shortest_(int32_t n_) {
    for (int32_t k_ = 0L; ((int32_t)k_ < (int32_t)n_); k_ = (int32_t)((int32_t)k_ + (int32_t)1L)) {
        for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)n_); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            for (int32_t j_ = 0L; ((int32_t)j_ < (int32_t)n_); j_ = (int32_t)((int32_t)j_ + (int32_t)1L)) {
                int32_t through_ = (int32_t)((int32_t)distance_[at((int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)n_) + (int32_t)k_), 40000)] + (int32_t)distance_[at((int32_t)((int32_t)(int32_t)((int32_t)k_ * (int32_t)n_) + (int32_t)j_), 40000)]);
                if (((int32_t)through_ < (int32_t)distance_[at((int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)n_) + (int32_t)j_), 40000)])) {
                    distance_[at((int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)n_) + (int32_t)j_), 40000)] = through_;
                }
            }
        }
    }
}
static void main_(void) {
    int64_t total_ = 0L;
    for (int32_t n_ = 160L; ((int32_t)n_ <= (int32_t)200L); n_ = (int32_t)((int32_t)n_ + (int32_t)40L)) {
        for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)(int32_t)((int32_t)n_ * (int32_t)n_)); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            distance_[at(i_, 40000)] = (int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)7919L) % NONZERO((int32_t)1009L)) + (int32_t)1L);
        }
        shortest_(n_);
        for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)(int32_t)((int32_t)n_ * (int32_t)n_)); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            total_ = (int64_t)((int64_t)total_ + (int64_t)distance_[at(i_, 40000)]);
        }
    }
    printf("%ld\n", (long)total_);
}
int main(void) { main_(); }
