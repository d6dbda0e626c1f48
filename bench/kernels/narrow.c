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
static int32_t bits_(int64_t x_) {
    int32_t n_ = 0L;
    while (((int64_t)x_ > (int64_t)0L)) {
        n_ = (int64_t)((int64_t)n_ + (int64_t)(int64_t)((int64_t)x_ % NONZERO((int64_t)2L)));
        x_ = (int64_t)((int64_t)x_ / NONZERO((int64_t)2L));
    }
    return n_;
}
static void main_(void) {
    int64_t total_ = 0L;
    int16_t small_ = 1L;
    int8_t tiny_ = 3L;
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)300000L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        int32_t n_ = bits_(i_);
        for (int32_t k_ = 0L; ((int32_t)k_ < (int32_t)4L); k_ = (int32_t)((int32_t)k_ + (int32_t)1L)) {
            small_ = (int16_t)((int16_t)(int16_t)((int16_t)small_ * (int16_t)31L) + (int16_t)tiny_);
            tiny_ = (int32_t)((int32_t)(int8_t)((int8_t)tiny_ * (int8_t)5L) + (int32_t)k_);
        }
        total_ = (int64_t)((int64_t)(int64_t)((int64_t)total_ + (int64_t)n_) + (int64_t)small_);
    }
    printf("%ld\n", (long)total_);
}
int main(void) { main_(); }
