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
static int32_t data_[200000] = {0};
static int32_t spare_[200000] = {0};
static void sort_(int32_t low_, int32_t high_) {
    if (((int32_t)(int32_t)((int32_t)high_ - (int32_t)low_) > (int32_t)1L)) {
        int32_t middle_ = (int32_t)((int32_t)low_ + (int32_t)(int32_t)((int32_t)(int32_t)((int32_t)high_ - (int32_t)low_) / NONZERO((int32_t)2L)));
        sort_(low_, middle_);
        sort_(middle_, high_);
        int32_t i_ = low_;
        int32_t j_ = middle_;
        for (int32_t k_ = low_; ((int32_t)k_ < (int32_t)high_); k_ = (int32_t)((int32_t)k_ + (int32_t)1L)) {
            if ((((int32_t)j_ >= (int32_t)high_) || (((int32_t)i_ < (int32_t)middle_) && ((int32_t)data_[at(i_, 200000)] <= (int32_t)data_[at(j_, 200000)])))) {
                spare_[at(k_, 200000)] = data_[at(i_, 200000)];
                i_ = (int32_t)((int32_t)i_ + (int32_t)1L);
            } else {
                spare_[at(k_, 200000)] = data_[at(j_, 200000)];
                j_ = (int32_t)((int32_t)j_ + (int32_t)1L);
            }
        }
        for (int32_t k_ = low_; ((int32_t)k_ < (int32_t)high_); k_ = (int32_t)((int32_t)k_ + (int32_t)1L)) {
            data_[at(k_, 200000)] = spare_[at(k_, 200000)];
        }
    }
}
static void main_(void) {
    int32_t state_ = 5L;
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)200000L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        state_ = (int32_t)((int32_t)(int32_t)((int32_t)state_ * (int32_t)1664525L) + (int32_t)1013904223L);
        data_[at(i_, 200000)] = (int32_t)((int32_t)state_ / NONZERO((int32_t)65536L));
    }
    sort_(0L, 200000L);
    int32_t hash_ = 0L;
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)200000L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        hash_ = (int32_t)((int32_t)(int32_t)((int32_t)hash_ * (int32_t)33L) + (int32_t)data_[at(i_, 200000)]);
    }
    printf("%ld\n", (long)hash_);
}
int main(void) { main_(); }
