# All that glibc's pow and fmod need of the rest of it: errno, and the stack protector's two names.

    .section .tbss, "awT", @nobits
    .balign 4
    .globl errno
    .type errno, @tls_object
errno:
    .zero 4

    .section .rodata
    .balign 8
    .globl __stack_chk_guard
__stack_chk_guard:
    .dword 0xFF0A0000

    .text
    .globl __stack_chk_fail
__stack_chk_fail:
    unimp
