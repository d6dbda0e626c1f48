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
static double x_[5] = {0};
static double y_[5] = {0};
static double vx_[5] = {0};
static double vy_[5] = {0};
static void advance_(double dt_) {
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)5L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        for (int32_t j_ = (int32_t)((int32_t)i_ + (int32_t)1L); ((int32_t)j_ < (int32_t)5L); j_ = (int32_t)((int32_t)j_ + (int32_t)1L)) {
            double dx_ = (double)((double)x_[at(i_, 5)] - (double)x_[at(j_, 5)]);
            double dy_ = (double)((double)y_[at(i_, 5)] - (double)y_[at(j_, 5)]);
            double d_ = (double)((double)dt_ / (double)(double)((double)(double)((double)(double)((double)dx_ * (double)dx_) + (double)(double)((double)dy_ * (double)dy_)) + (double)0.01));
            vx_[at(i_, 5)] = (double)((double)vx_[at(i_, 5)] - (double)(double)((double)dx_ * (double)d_));
            vy_[at(i_, 5)] = (double)((double)vy_[at(i_, 5)] - (double)(double)((double)dy_ * (double)d_));
            vx_[at(j_, 5)] = (double)((double)vx_[at(j_, 5)] + (double)(double)((double)dx_ * (double)d_));
            vy_[at(j_, 5)] = (double)((double)vy_[at(j_, 5)] + (double)(double)((double)dy_ * (double)d_));
        }
    }
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)5L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        x_[at(i_, 5)] = (double)((double)x_[at(i_, 5)] + (double)(double)((double)dt_ * (double)vx_[at(i_, 5)]));
        y_[at(i_, 5)] = (double)((double)y_[at(i_, 5)] + (double)(double)((double)dt_ * (double)vy_[at(i_, 5)]));
    }
}
static void main_(void) {
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)5L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        x_[at(i_, 5)] = (double)((double)i_ * (double)1.5);
        y_[at(i_, 5)] = (double)((double)(int32_t)((int32_t)i_ * (int32_t)i_) * (double)0.5);
    }
    for (int32_t s_ = 0L; ((int32_t)s_ < (int32_t)40000L); s_ = (int32_t)((int32_t)s_ + (int32_t)1L)) {
        advance_(0.001);
    }
    printf("%f\n", (double)x_[at(0L, 5)]);
}
int main(void) { main_(); }
