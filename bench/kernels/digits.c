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
static int32_t distinct_(int32_t n_) {
    int32_t seen_[10] = {0};
    int32_t count_ = 0L;
    while (((int32_t)n_ > (int32_t)0L)) {
        if (((int32_t)seen_[at((int32_t)((int32_t)n_ % NONZERO((int32_t)10L)), 10)] == (int32_t)0L)) {
            count_ = (int32_t)((int32_t)count_ + (int32_t)1L);
        }
        seen_[at((int32_t)((int32_t)n_ % NONZERO((int32_t)10L)), 10)] = 1L;
        n_ = (int32_t)((int32_t)n_ / NONZERO((int32_t)10L));
    }
    return count_;
}
static int64_t mix_(int64_t x_) {
    int64_t part_[3] = {0};
    part_[at(0L, 3)] = (int64_t)((int64_t)x_ % NONZERO((int64_t)7L));
    part_[at(1L, 3)] = (int64_t)((int64_t)x_ * (int64_t)3L);
    part_[at(2L, 3)] = (int64_t)((int64_t)part_[at(0L, 3)] + (int64_t)part_[at(1L, 3)]);
    return (int64_t)((int64_t)part_[at(2L, 3)] - (int64_t)(int64_t)((int64_t)part_[at(0L, 3)] * (int64_t)2L));
}
static void main_(void) {
    int64_t total_ = 0L;
    for (int32_t n_ = 0L; ((int32_t)n_ < (int32_t)900000L); n_ = (int32_t)((int32_t)n_ + (int32_t)1L)) {
        int32_t count_ = distinct_((int32_t)((int32_t)n_ % NONZERO((int32_t)1000L)));
        int64_t mixed_ = mix_(n_);
        total_ = (int64_t)((int64_t)(int64_t)((int64_t)total_ + (int64_t)count_) + (int64_t)mixed_);
    }
    printf("%ld\n", (long)total_);
}
int main(void) { main_(); }
