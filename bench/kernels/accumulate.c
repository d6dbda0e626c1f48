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
static int32_t p_[16384] = {0};
static int32_t q_[16384] = {0};
static int32_t r_[16384] = {0};
static void main_(void) {
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)16384L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        p_[at(i_, 16384)] = (int32_t)((int32_t)i_ % NONZERO((int32_t)7L));
        q_[at(i_, 16384)] = (int32_t)((int32_t)i_ % NONZERO((int32_t)5L));
    }
    for (int32_t t_ = 0L; ((int32_t)t_ < (int32_t)4L); t_ = (int32_t)((int32_t)t_ + (int32_t)1L)) {
        for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)128L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            for (int32_t j_ = 0L; ((int32_t)j_ < (int32_t)128L); j_ = (int32_t)((int32_t)j_ + (int32_t)1L)) {
                for (int32_t k_ = 0L; ((int32_t)k_ < (int32_t)128L); k_ = (int32_t)((int32_t)k_ + (int32_t)1L)) {
                    r_[at((int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)128L) + (int32_t)j_), 16384)] = (int32_t)((int32_t)r_[at((int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)128L) + (int32_t)j_), 16384)] + (int32_t)(int32_t)((int32_t)p_[at((int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)128L) + (int32_t)k_), 16384)] * (int32_t)q_[at((int32_t)((int32_t)(int32_t)((int32_t)k_ * (int32_t)128L) + (int32_t)j_), 16384)]));
                }
            }
        }
    }
    printf("%ld\n", (long)r_[at(777L, 16384)]);
}
int main(void) { main_(); }
