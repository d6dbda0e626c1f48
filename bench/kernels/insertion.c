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
static int32_t find_(const int32_t *v_, int64_t v_n, int32_t wanted_) {
    int32_t low_ = 0L;
    int32_t high_ = v_n;
    while (((int32_t)low_ < (int32_t)high_)) {
        int32_t middle_ = (int32_t)((int32_t)(int32_t)((int32_t)low_ + (int32_t)high_) / NONZERO((int32_t)2L));
        if (((int32_t)v_[at(middle_, v_n)] < (int32_t)wanted_)) {
            low_ = (int32_t)((int32_t)middle_ + (int32_t)1L);
        } else {
            high_ = middle_;
        }
    }
    return low_;
}
static void main_(void) {
    int32_t v_[6000] = {0};
    int32_t state_ = 1L;
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)6000L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        state_ = (int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)state_ * (int32_t)1237L) + (int32_t)11L) % NONZERO((int32_t)100003L));
        v_[at(i_, 6000)] = state_;
    }
    for (int32_t i_ = 1L; ((int32_t)i_ < (int32_t)6000L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        int32_t key_ = v_[at(i_, 6000)];
        int32_t j_ = (int32_t)((int32_t)i_ - (int32_t)1L);
        while ((((int32_t)j_ >= (int32_t)0L) && ((int32_t)v_[at(j_, 6000)] > (int32_t)key_))) {
            v_[at((int32_t)((int32_t)j_ + (int32_t)1L), 6000)] = v_[at(j_, 6000)];
            j_ = (int32_t)((int32_t)j_ - (int32_t)1L);
        }
        v_[at((int32_t)((int32_t)j_ + (int32_t)1L), 6000)] = key_;
    }
    int64_t total_ = 0L;
    for (int32_t wanted_ = 0L; ((int32_t)wanted_ < (int32_t)300000L); wanted_ = (int32_t)((int32_t)wanted_ + (int32_t)1L)) {
        int32_t place_ = find_(v_, 6000, (int32_t)((int32_t)wanted_ % NONZERO((int32_t)100003L)));
        total_ = (int64_t)((int64_t)total_ + (int64_t)place_);
    }
    printf("%ld\n", (long)total_);
}
int main(void) { main_(); }
