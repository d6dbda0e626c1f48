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
static int64_t moves_ = 0;
static int32_t ackermann_(int32_t m_, int32_t n_) {
    int32_t res_ = (int32_t)((int32_t)n_ + (int32_t)1L);
    if (((int32_t)m_ > (int32_t)0L)) {
        int32_t inner_ = 1L;
        if (((int32_t)n_ > (int32_t)0L)) {
            inner_ = ackermann_(m_, (int32_t)((int32_t)n_ - (int32_t)1L));
        }
        res_ = ackermann_((int32_t)((int32_t)m_ - (int32_t)1L), inner_);
    }
    return res_;
}
static void hanoi_(int32_t disks_, int32_t from_, int32_t to_, int32_t spare_) {
    if (((int32_t)disks_ > (int32_t)0L)) {
        hanoi_((int32_t)((int32_t)disks_ - (int32_t)1L), from_, spare_, to_);
        moves_ = (int64_t)((int64_t)moves_ + (int64_t)(int32_t)((int32_t)from_ * (int32_t)to_));
        hanoi_((int32_t)((int32_t)disks_ - (int32_t)1L), spare_, to_, from_);
    }
}
static void main_(void) {
    int32_t r_ = ackermann_(3L, 8L);
    printf("%ld\n", (long)r_);
    hanoi_(21L, 1L, 2L, 3L);
    printf("%ld\n", (long)moves_);
}
int main(void) { main_(); }
