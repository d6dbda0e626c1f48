#include "source/listing.h"

void listing_write(const Listing *listing, Buffer *out)
{
    for (size_t i = 0; i < listing->count; i++) {
        buffer_puts(out, listing->items[i].text);
        buffer_putc(out, '\n');
    }
}
