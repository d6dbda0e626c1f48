// Arrays on the heap, and blocks of memory.
#include "runtime/platform.h"

#include <string.h>

void *c3p_new_array(int64_t count, int64_t element_size, int8_t holds_pointers, PackedSite site)
{
    if (count < 0) {
        char text[INTEGER_TEXT_SIZE];
        rt_fail(site, "an array cannot have the negative size ", rt_format_integer(count, text),
                NULL);
    }
    int64_t size;
    if (__builtin_mul_overflow(count, element_size, &size) || size < 0 ||
        __builtin_add_overflow(size, (int64_t)sizeof(int64_t), &size)) {
        size = INT64_MAX;
    }
    int64_t *object = rt_allocate(size, holds_pointers ? HOLDS_POINTERS : HOLDS_DATA, site);
    object[0] = count;
    return object + 1;
}

void *c3p_copy_array(void *elements, int64_t count, int64_t element_size, int8_t holds_pointers,
                     PackedSite site)
{
    void *copy = c3p_new_array(count, element_size, holds_pointers, site);
    c3p_copy(copy, elements, count * element_size, 0);
    return copy;
}

void *c3p_allocate(int64_t size, PackedSite site)
{
    return rt_allocate(size, HOLDS_POINTERS, site);
}

void c3p_zero(void *address, int64_t size, NO_SITE)
{
    if (size > 0) {
        platform_check_access(address, size);
        memset(address, 0, (size_t)size);
    }
}

void c3p_copy(void *to, void *from, int64_t size, NO_SITE)
{
    if (size > 0) {
        platform_check_access(to, size);
        platform_check_access(from, size);
        memmove(to, from, (size_t)size);
    }
}
