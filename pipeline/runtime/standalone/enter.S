# What cannot be said in C: a system call, and calling `main` while watching its registers.

    .text
    .globl rt_system_call
rt_system_call:
    ecall
    ret

# Stores or loads sp, gp, tp, s0-s11 and fs0-fs11, in that order, at \base.
.macro preserved integer, real, base
    .set offset, 0
    .irp register, sp, gp, tp, s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11
    \integer \register, offset(\base)
    .set offset, offset + 8
    .endr
    .irp register, fs0, fs1, fs2, fs3, fs4, fs5, fs6, fs7, fs8, fs9, fs10, fs11
    \real \register, offset(\base)
    .set offset, offset + 8
    .endr
.endm

    .section .text.rt_call_main, "ax"
    .globl rt_call_main
rt_call_main:
    .option push
    .option norelax             # no addressing through gp, which `main` may have changed
    lla t0, ours
    preserved sd, fsd, t0
    sd ra, 216(t0)
    sd a2, 224(t0)
    preserved ld, fld, a2
    call main
    lla t0, ours
    ld a2, 224(t0)
    preserved sd, fsd, a2
    preserved ld, fld, t0
    ld ra, 216(t0)
    ret
    .option pop

    .bss
    .balign 8
ours:
    .zero 232
