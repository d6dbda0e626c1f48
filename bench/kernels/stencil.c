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
static float grid_[16384] = {0};
static float fresh_[16384] = {0};
static float dot_(const float *u_, int64_t u_n, const float *v_, int64_t v_n) {
    float sum_ = 0.0;
    int32_t n_ = u_n;
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)n_); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        sum_ = (float)((float)sum_ + (float)(float)((float)u_[at(i_, u_n)] * (float)v_[at(i_, v_n)]));
    }
    return sum_;
}
static void main_(void) {
    float weights_[500] = {0};
    for (int32_t i_ = 0L; ((int32_t)i_ < (int32_t)500L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
        weights_[at(i_, 500)] = 0.125;
    }
    for (int32_t x_ = 0L; ((int32_t)x_ < (int32_t)128L); x_ = (int32_t)((int32_t)x_ + (int32_t)1L)) {
        grid_[at(x_, 16384)] = 100.0;
    }
    float energy_ = 0.0;
    for (int32_t turn_ = 0L; ((int32_t)turn_ < (int32_t)150L); turn_ = (int32_t)((int32_t)turn_ + (int32_t)1L)) {
        for (int32_t y_ = 1L; ((int32_t)y_ < (int32_t)127L); y_ = (int32_t)((int32_t)y_ + (int32_t)1L)) {
            for (int32_t x_ = 1L; ((int32_t)x_ < (int32_t)127L); x_ = (int32_t)((int32_t)x_ + (int32_t)1L)) {
                int32_t here_ = (int32_t)((int32_t)(int32_t)((int32_t)y_ * (int32_t)128L) + (int32_t)x_);
                fresh_[at(here_, 16384)] = (float)((float)(float)((float)0.25 * (float)(float)((float)(float)((float)(float)((float)grid_[at((int32_t)((int32_t)here_ - (int32_t)1L), 16384)] + (float)grid_[at((int32_t)((int32_t)here_ + (int32_t)1L), 16384)]) + (float)grid_[at((int32_t)((int32_t)here_ - (int32_t)128L), 16384)]) + (float)grid_[at((int32_t)((int32_t)here_ + (int32_t)128L), 16384)])) + (float)0.01);
            }
        }
        for (int32_t i_ = 128L; ((int32_t)i_ < (int32_t)16256L); i_ = (int32_t)((int32_t)i_ + (int32_t)1L)) {
            grid_[at(i_, 16384)] = fresh_[at(i_, 16384)];
        }
        float whole_ = dot_(grid_, 16384, fresh_, 16384);
        float part_ = dot_(weights_, 500, grid_, 16384);
        energy_ = (float)((float)whole_ + (float)part_);
    }
    printf("%f\n", (double)energy_);
}
int main(void) { main_(); }
