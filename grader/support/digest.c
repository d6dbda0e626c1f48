// Content hashes, by libsodium.
#include "grader/support/digest.h"

#include <endian.h>
#include <stdio.h>
#include <string.h>

enum {
    DIGEST_BYTES = 20
};

void digest_start(Digest *digest)
{
    if (sodium_init() < 0) {
        internal_error("libsodium cannot start");
    }
    crypto_generichash_init(digest, NULL, 0, DIGEST_BYTES);
}

void digest_bytes(Digest *digest, const void *bytes, size_t length)
{
    uint64_t prefix = htole64(bytes ? length : UINT64_MAX);
    crypto_generichash_update(digest, (const unsigned char *)&prefix, sizeof prefix);
    if (bytes) {
        crypto_generichash_update(digest, bytes, length);
    }
}

void digest_text(Digest *digest, const char *text)
{
    digest_bytes(digest, text, text ? strlen(text) : 0);
}

void digest_number(Digest *digest, double number)
{
    char text[32];
    snprintf(text, sizeof text, "%.17g", number);
    digest_text(digest, text);
}

const char *digest_finish(Arena *arena, Digest *digest)
{
    unsigned char bytes[DIGEST_BYTES];
    crypto_generichash_final(digest, bytes, sizeof bytes);
    size_t size = 2 * sizeof bytes + 1;
    return sodium_bin2hex(arena_alloc(arena, size), size, bytes, sizeof bytes);
}

const char *digest_of_bytes(Arena *arena, const void *bytes, size_t length)
{
    Digest digest;
    digest_start(&digest);
    digest_bytes(&digest, bytes, length);
    return digest_finish(arena, &digest);
}

const char *digest_of_texts(Arena *arena, const char *const *texts, size_t count)
{
    Digest digest;
    digest_start(&digest);
    for (size_t i = 0; i < count; i++) {
        digest_text(&digest, texts[i]);
    }
    return digest_finish(arena, &digest);
}

const char *random_identity(Arena *arena)
{
    unsigned char bytes[DIGEST_BYTES];
    randombytes_buf(bytes, sizeof bytes);
    return digest_of_bytes(arena, bytes, sizeof bytes);
}
