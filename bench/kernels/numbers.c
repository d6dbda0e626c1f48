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
static int32_t gcd_(int32_t x_, int32_t y_) {
    int32_t res_ = x_;
    if (((int32_t)y_ != (int32_t)0L)) {
        res_ = gcd_(y_, (int32_t)((int32_t)x_ % NONZERO((int32_t)y_)));
    }
    return res_;
}
static _Bool is_prime_(int32_t n_) {
    _Bool res_ = ((int32_t)n_ >= (int32_t)2L);
    for (int32_t d_ = 2L; ((int32_t)(int32_t)((int32_t)d_ * (int32_t)d_) <= (int32_t)n_); d_ = (int32_t)((int32_t)d_ + (int32_t)1L)) {
        if (((int32_t)(int32_t)((int32_t)n_ % NONZERO((int32_t)d_)) == (int32_t)0L)) {
            res_ = 0;
            break;
        }
    }
    return res_;
}
static int32_t digit_sum_(int32_t n_) {
    int32_t sum_ = 0L;
    while (((int32_t)n_ > (int32_t)0L)) {
        sum_ = (int32_t)((int32_t)sum_ + (int32_t)(int32_t)((int32_t)n_ % NONZERO((int32_t)10L)));
        n_ = (int32_t)((int32_t)n_ / NONZERO((int32_t)10L));
    }
    return sum_;
}
static void main_(void) {
    int64_t total_ = 0L;
    for (int32_t n_ = 1L; ((int32_t)n_ < (int32_t)250000L); n_ = (int32_t)((int32_t)n_ + (int32_t)1L)) {
        _Bool prime_ = is_prime_(n_);
        if (prime_) {
            total_ = (int64_t)((int64_t)total_ + (int64_t)1L);
        }
        int32_t common_ = gcd_(n_, 360360L);
        int32_t digits_ = digit_sum_((int32_t)((int32_t)n_ * (int32_t)97L));
        total_ = (int64_t)((int64_t)(int64_t)((int64_t)total_ + (int64_t)common_) + (int64_t)digits_);
    }
    printf("%ld\n", (long)total_);
}
int main(void) { main_(); }
