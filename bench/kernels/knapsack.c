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
static void main_(void) {
    int64_t best_[20001] = {0};
    int32_t state_ = 3L;
    for (int32_t item_ = 0L; ((int32_t)item_ < (int32_t)600L); item_ = (int32_t)((int32_t)item_ + (int32_t)1L)) {
        state_ = (int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)state_ * (int32_t)421L) + (int32_t)17L) % NONZERO((int32_t)9973L));
        int32_t weight_ = (int32_t)((int32_t)(int32_t)((int32_t)state_ % NONZERO((int32_t)300L)) + (int32_t)1L);
        int64_t worth_ = (int32_t)((int32_t)state_ / NONZERO((int32_t)3L));
        for (int32_t room_ = 20000L; ((int32_t)room_ >= (int32_t)weight_); room_ = (int32_t)((int32_t)room_ - (int32_t)1L)) {
            if (((int64_t)(int64_t)((int64_t)best_[at((int32_t)((int32_t)room_ - (int32_t)weight_), 20001)] + (int64_t)worth_) > (int64_t)best_[at(room_, 20001)])) {
                best_[at(room_, 20001)] = (int64_t)((int64_t)best_[at((int32_t)((int32_t)room_ - (int32_t)weight_), 20001)] + (int64_t)worth_);
            }
        }
    }
    printf("%ld\n", (long)best_[at(20000L, 20001)]);
}
int main(void) { main_(); }
