// Buffered input and output without the C library.
#include "runtime/standalone/target.h"

#include <errno.h>
#include <sys/ioctl.h>

enum {
    BUFFER_BYTES = 8192
};

typedef enum {
    UNDECIDED,
    BY_BLOCK,
    BY_LINE,    // a terminal
    UNBUFFERED, // a program with its own `_start` exits without telling us
} Buffering;

static struct {
    Buffering buffering;
    size_t used;
    char bytes[BUFFER_BYTES];
} output;

static struct {
    long next, count;
    char bytes[BUFFER_BYTES];
} input;

void rt_flush(void)
{
    for (size_t done = 0; done < output.used;) {
        long written = SYSTEM_CALL(SYSTEM_WRITE, 1, output.bytes + done, output.used - done, 0);
        if (written < 0 && written != -EINTR) {
            output.used = 0;
            rt_fail(0, "cannot write the output; is the disk full?", NULL);
        }
        done += written > 0 ? (size_t)written : 0;
    }
    output.used = 0;
}

static Buffering choose_buffering(void)
{
    char terminal_settings[64];
    if (!rt_stack_end) {
        return UNBUFFERED;
    }
    return SYSTEM_CALL(SYSTEM_IOCTL, 1, TCGETS, terminal_settings, 0) == 0 ? BY_LINE : BY_BLOCK;
}

static __attribute__((noinline)) void write_slowly(const char *bytes, size_t size)
{
    if (output.buffering == UNDECIDED) {
        output.buffering = choose_buffering();
    }
    bool flush = output.buffering == UNBUFFERED;
    for (size_t i = 0; i < size; i++) {
        if (output.used == BUFFER_BYTES) {
            rt_flush();
        }
        output.bytes[output.used++] = bytes[i];
        flush |= bytes[i] == '\n' && output.buffering == BY_LINE;
    }
    if (flush) {
        rt_flush();
    }
}

void platform_write(const char *bytes, size_t size)
{
    if (output.buffering != BY_BLOCK || size > BUFFER_BYTES - output.used) {
        write_slowly(bytes, size);
        return;
    }
    char *to = output.bytes + output.used;
    output.used += size;
    for (size_t i = 0; i < size; i++) {
        to[i] = bytes[i];
    }
}

int platform_read(bool consume)
{
    if (input.next == input.count) {
        rt_flush(); // the prompt
        long count;
        do {
            count = SYSTEM_CALL(SYSTEM_READ, 0, input.bytes, BUFFER_BYTES, 0);
        } while (count == -EINTR);
        if (count <= 0) {
            return -1;
        }
        input.next = 0;
        input.count = count;
    }
    int byte = (unsigned char)input.bytes[input.next];
    input.next += consume;
    return byte;
}

void rt_exit(int status)
{
    rt_flush();
    for (;;) {
        SYSTEM_CALL(SYSTEM_EXIT_GROUP, status, 0, 0, 0);
    }
}
