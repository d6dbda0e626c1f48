# The entry point of a program that does not use the C library.

    .text
    .globl _start
_start:
    .option push
    .option norelax
    lla gp, __global_pointer$
    .option pop
    lla tp, thread_data
    ld a0, 0(sp)                # argc
    addi a1, sp, 8              # argv
    call rt_run_program
    tail rt_exit

    .bss
    .balign 16
thread_data:                    # for errno: see bare_math.S
    .zero 16
