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
static int8_t cells_[4096] = {0};
static int8_t next_[4096] = {0};
static int32_t neighbours_(int32_t x_, int32_t y_) {
    int32_t count_ = 0L;
    for (int32_t dy_ = (-1L); ((int32_t)dy_ <= (int32_t)1L); dy_ = (int32_t)((int32_t)dy_ + (int32_t)1L)) {
        for (int32_t dx_ = (-1L); ((int32_t)dx_ <= (int32_t)1L); dx_ = (int32_t)((int32_t)dx_ + (int32_t)1L)) {
            if ((((int32_t)dx_ != (int32_t)0L) || ((int32_t)dy_ != (int32_t)0L))) {
                count_ = (int32_t)((int32_t)count_ + (int32_t)cells_[at((int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)y_ + (int32_t)dy_) + (int32_t)64L) % NONZERO((int32_t)64L)) * (int32_t)64L) + (int32_t)(int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)x_ + (int32_t)dx_) + (int32_t)64L) % NONZERO((int32_t)64L))), 4096)]);
            }
        }
    }
    return count_;
}
static void main_(void) {
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)4096L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        if ((((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)i_) % NONZERO((int32_t)7L)) < (int32_t)2L) || ((int32_t)(int32_t)((int32_t)i_ % NONZERO((int32_t)11L)) == (int32_t)3L))) {
            cells_[at(i_, 4096)] = 1L;
        }
    }
    int32_t alive_ = 0L;
    for (int32_t generation_ = 0L; ((int32_t)generation_ < (int32_t)150L); generation_ = (int32_t)((int32_t)generation_ + (int32_t)1L)) {
        for (int32_t y_ = 0L; ((int32_t)y_ < (int32_t)64L); y_ = (int32_t)((int32_t)y_ + (int32_t)1L)) {
            for (int32_t x_ = 0L; ((int32_t)x_ < (int32_t)64L); x_ = (int32_t)((int32_t)x_ + (int32_t)1L)) {
                int32_t count_ = neighbours_(x_, y_);
                next_[at((int32_t)((int32_t)(int32_t)((int32_t)y_ * (int32_t)64L) + (int32_t)x_), 4096)] = 0L;
                if ((((int32_t)count_ == (int32_t)3L) || (((int32_t)count_ == (int32_t)2L) && ((int8_t)cells_[at((int32_t)((int32_t)(int32_t)((int32_t)y_ * (int32_t)64L) + (int32_t)x_), 4096)] == (int8_t)1L)))) {
                    next_[at((int32_t)((int32_t)(int32_t)((int32_t)y_ * (int32_t)64L) + (int32_t)x_), 4096)] = 1L;
                    alive_ = (int32_t)((int32_t)alive_ + (int32_t)1L);
                }
            }
        }
        for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)4096L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            cells_[at(i_, 4096)] = next_[at(i_, 4096)];
        }
    }
    printf("%ld\n", (long)alive_);
}
int main(void) { main_(); }
