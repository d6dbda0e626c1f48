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
static int32_t p_[10] = {0};
static int64_t count_ = 0;
static int32_t tak_(int32_t x_, int32_t y_, int32_t z_) {
    int32_t res_ = z_;
    if (((int32_t)y_ < (int32_t)x_)) {
        int32_t u_ = tak_((int32_t)((int32_t)x_ - (int32_t)1L), y_, z_);
        int32_t v_ = tak_((int32_t)((int32_t)y_ - (int32_t)1L), z_, x_);
        int32_t w_ = tak_((int32_t)((int32_t)z_ - (int32_t)1L), x_, y_);
        res_ = tak_(u_, v_, w_);
    }
    return res_;
}
static void permute_(int32_t k_) {
    if (((int32_t)k_ == (int32_t)9L)) {
        count_ = (int64_t)((int64_t)count_ + (int64_t)p_[at(0L, 10)]);
    } else {
        for (int32_t i_ = k_; ((int32_t)i_ < (int32_t)9L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            int32_t t_ = p_[at(k_, 10)];
            p_[at(k_, 10)] = p_[at(i_, 10)];
            p_[at(i_, 10)] = t_;
            permute_((int32_t)((int32_t)k_ + (int32_t)1L));
            p_[at(i_, 10)] = p_[at(k_, 10)];
            p_[at(k_, 10)] = t_;
        }
    }
}
static void main_(void) {
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)9L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        p_[at(i_, 10)] = i_;
    }
    permute_(0L);
    printf("%ld\n", (long)count_);
    int32_t r_ = tak_(24L, 16L, 8L);
    printf("%ld\n", (long)r_);
}
int main(void) { main_(); }
