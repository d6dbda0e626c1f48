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
static _Bool wall_[90000] = {0};
static int16_t steps_[90000] = {0};
static int32_t queue_[90000] = {0};
static int32_t head_ = 0;
static int32_t tail_ = 0;
static int32_t side_ = 300L;
static void visit_(int32_t x_, int32_t y_, int16_t far_) {
    if ((((((int32_t)x_ >= (int32_t)0L) && ((int32_t)x_ < (int32_t)side_)) && ((int32_t)y_ >= (int32_t)0L)) && ((int32_t)y_ < (int32_t)side_))) {
        int32_t cell_ = (int32_t)((int32_t)(int32_t)((int32_t)y_ * (int32_t)side_) + (int32_t)x_);
        if (((!wall_[at(cell_, 90000)]) && ((int16_t)steps_[at(cell_, 90000)] == (int16_t)0L))) {
            steps_[at(cell_, 90000)] = far_;
            queue_[at(tail_, 90000)] = cell_;
            tail_ = (int32_t)((int32_t)tail_ + (int32_t)1L);
        }
    }
}
static void main_(void) {
    int64_t total_ = 0L;
    for (int32_t round_ = 0L; ((int32_t)round_ < (int32_t)12L); round_ = (int32_t)((int32_t)round_ + (int32_t)1L)) {
        for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)(int32_t)((int32_t)side_ * (int32_t)side_)); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            wall_[at(i_, 90000)] = ((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)(int32_t)((int32_t)i_ * (int32_t)31L) + (int32_t)(int32_t)((int32_t)i_ / NONZERO((int32_t)7L))) + (int32_t)round_) % NONZERO((int32_t)13L)) < (int32_t)2L);
            steps_[at(i_, 90000)] = 0L;
        }
        head_ = 0L;
        tail_ = 0L;
        wall_[at(45150L, 90000)] = 0;
        visit_(150L, 150L, 1L);
        while (((int32_t)head_ < (int32_t)tail_)) {
            int32_t cell_ = queue_[at(head_, 90000)];
            head_ = (int32_t)((int32_t)head_ + (int32_t)1L);
            int32_t x_ = (int32_t)((int32_t)cell_ % NONZERO((int32_t)side_));
            int32_t y_ = (int32_t)((int32_t)cell_ / NONZERO((int32_t)side_));
            visit_((int32_t)((int32_t)x_ + (int32_t)1L), y_, (int16_t)((int16_t)steps_[at(cell_, 90000)] + (int16_t)1L));
            visit_((int32_t)((int32_t)x_ - (int32_t)1L), y_, (int16_t)((int16_t)steps_[at(cell_, 90000)] + (int16_t)1L));
            visit_(x_, (int32_t)((int32_t)y_ + (int32_t)1L), (int16_t)((int16_t)steps_[at(cell_, 90000)] + (int16_t)1L));
            visit_(x_, (int32_t)((int32_t)y_ - (int32_t)1L), (int16_t)((int16_t)steps_[at(cell_, 90000)] + (int16_t)1L));
            total_ = (int64_t)((int64_t)total_ + (int64_t)steps_[at(cell_, 90000)]);
        }
    }
    printf("%ld\n", (long)total_);
}
int main(void) { main_(); }
