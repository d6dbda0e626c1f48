#include "base/decode.h"

#include "base/buffer.h"
#include "base/file.h"
#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

// UTF-32LE comes before UTF-16LE, whose mark it starts with.
static const Signature byte_order_marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

static const Signature documents[] = {
    {"\177ELF", 4, "a compiled program"},
    {"%PDF-", 5, "a PDF document"},
    {"PK\3\4", 4, "a zip archive, or a Word or Excel document"},
    {"\xD0\xCF\x11\xE0", 4, "a Word or Excel document"},
    {"{\\rtf", 5, "a rich-text (RTF) document"},
    {"\x89PNG", 4, "a picture"},
    {"\xFF\xD8\xFF", 3, "a picture"},
    {"\x1F\x8B", 2, "a compressed archive"},
};

static const Signature *match(const Signature *table, size_t count, const char *bytes,
                              size_t length)
{
    for (size_t i = 0; i < count; i++) {
        if (length >= table[i].length && memcmp(bytes, table[i].bytes, table[i].length) == 0) {
            return &table[i];
        }
    }
    return NULL;
}

char *text_convert(Arena *arena, const char *from, const char *to, const char *bytes,
                   size_t *length)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        return NULL;
    }
    size_t capacity = *length * 4 + 4;
    char *result = arena_alloc(arena, capacity + 1);
    char *input = (char *)bytes;
    char *output = result;
    size_t input_left = *length;
    size_t converted = iconv(converter, &input, &input_left, &output, &capacity);
    iconv_close(converter);
    if (converted == (size_t)-1) {
        return NULL;
    }
    *length = (size_t)(output - result);
    return result;
}

// UTF-16 without a mark gives itself away: in Latin text, every other byte is zero.
static const char *unmarked_utf16(const char *bytes, size_t length)
{
    size_t sampled = MIN(length, 4096);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sampled; i++) {
        zeros[i % 2] += bytes[i] == '\0';
    }
    size_t most = MAX(zeros[0], zeros[1]);
    if (length % 2 != 0 || most * 4 <= sampled || MIN(zeros[0], zeros[1]) * 8 > most) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

// Keeps what is valid UTF-8 and reads each other byte as Windows-1252. Going byte by byte also
// mends a file that was edited under both encodings.
static void decode_bytes(Arena *arena, Text *text, const char *bytes, size_t length)
{
    const char *legacy[128] = {0};
    Buffer out = buffer_new(arena);
    size_t copied = 0;
    for (size_t i = 0; i < length;) {
        uint32_t character;
        size_t size = utf8_decode(bytes + i, length - i, &character);
        if (size > 0) {
            i += size;
            continue;
        }
        const char **spelling = &legacy[(unsigned char)bytes[i] - 128];
        if (!*spelling) {
            const char *converted = text_convert(arena, "CP1252", "UTF-8", bytes + i, &(size_t){1});
            *spelling = converted ? converted : "\uFFFD";
        }
        buffer_append(&out, bytes + copied, i - copied);
        buffer_puts(&out, *spelling);
        copied = ++i;
        text->encoding = "CP1252";
    }
    buffer_append(&out, bytes + copied, length - copied);
    text->data = out.data;
    text->length = out.length;
}

// In Western text the bytes above ASCII are accents here and there. Whole words of them are another
// alphabet in a code page of its own, which read as Windows-1252 would silently be nonsense.
static bool looks_like_another_code_page(const char *bytes, size_t length)
{
    enum {
        WORD = 4
    };
    size_t high = 0;
    size_t in_words = 0;
    for (size_t i = 0; i < length; i++) {
        size_t run = 0;
        size_t changes = 0; // a row of dashes is no word
        for (uint32_t character; i < length && utf8_decode(bytes + i, length - i, &character) != 1;
             i++) {
            changes += run++ == 0 || bytes[i] != bytes[i - 1];
        }
        high += run;
        in_words += changes >= WORD ? run : 0;
    }
    return in_words * 2 > high;
}

static bool looks_binary(const Text *text)
{
    size_t controls = 0;
    for (size_t i = 0; i < text->length; i++) {
        unsigned char byte = (unsigned char)text->data[i];
        if (byte == 0) {
            return true;
        }
        controls += byte < '\t' || (byte > '\r' && byte < 0x1A);
    }
    return controls > 4 && controls * 32 > text->length;
}

static void normalise_line_endings(Text *text)
{
    char *data = text->data;
    // DOS editors end a file with Ctrl-Z.
    if (text->length > 0 && data[text->length - 1] == 0x1A) {
        data[--text->length] = '\0';
    }
    const char *first = memchr(data, '\r', text->length);
    if (!first) {
        return;
    }
    text->line_ending = first[1] == '\n' ? "\r\n" : "\r";
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (data[i] != '\r') {
            data[kept++] = data[i];
            continue;
        }
        // A CRLF file that was converted twice ends its lines in CR CR LF.
        i += data[i + 1] == '\r' && data[i + 2] == '\n';
        i += data[i + 1] == '\n';
        data[kept++] = '\n';
    }
    data[kept] = '\0';
    text->length = kept;
}

static Text refuse(TextStatus status, const char *problem)
{
    return (Text){.status = status, .problem = problem};
}

Text text_decode(Arena *arena, const char *bytes, size_t length)
{
    const Signature *document = match(documents, COUNT_OF(documents), bytes, length);
    if (document) {
        return refuse(TEXT_IS_BINARY, arena_printf(arena, "this is a binary file (%s), not text",
                                                   document->meaning));
    }
    const Signature *mark = match(byte_order_marks, COUNT_OF(byte_order_marks), bytes, length);
    const char *encoding = mark ? mark->meaning : unmarked_utf16(bytes, length);
    Text text = {.encoding = encoding ? encoding : "UTF-8",
                 .had_byte_order_mark = mark != NULL,
                 .line_ending = "\n",
                 .length = length - (mark ? mark->length : 0)};
    bytes += length - text.length;
    if (strcmp(text.encoding, "UTF-8") == 0) {
        decode_bytes(arena, &text, bytes, text.length);
    } else {
        text.data = text_convert(arena, text.encoding, "UTF-8", bytes, &text.length);
    }
    if (!text.data && mark) {
        return refuse(TEXT_IS_BINARY,
                      arena_printf(arena, "this file starts as %s text but is damaged or cut short",
                                   text.encoding));
    }
    if (!text.data || looks_binary(&text)) {
        return refuse(TEXT_IS_BINARY, "this is a binary file, not text");
    }
    if (strcmp(text.encoding, "CP1252") == 0 &&
        looks_like_another_code_page(bytes, length - (mark ? mark->length : 0))) {
        return refuse(
            TEXT_UNKNOWN_ENCODING,
            "this file is not in UTF-8, UTF-16 or Windows-1252, but seems to be in an older "
            "encoding of another alphabet; save it as UTF-8");
    }
    normalise_line_endings(&text);
    return text;
}

Text text_read_file(Arena *arena, const char *path, size_t limit)
{
    Buffer bytes = buffer_new(arena);
    int error = file_read(&bytes, strcmp(path, "-") == 0 ? "/dev/stdin" : path, limit);
    switch (error) {
    case 0:
        return text_decode(arena, bytes.data, bytes.length);
    case EISDIR:
        return refuse(TEXT_IS_FOLDER, "this is a folder, not a file");
    case EFBIG:
        return refuse(TEXT_TOO_LARGE,
                      arena_printf(arena, "this file is larger than the limit of %g MiB",
                                   (double)limit / (1 << 20)));
    case ENOENT:
        return refuse(TEXT_UNREADABLE, "there is no such file");
    default:
        return refuse(TEXT_UNREADABLE,
                      arena_printf(arena, "cannot read this file: %s", strerror(error)));
    }
}

bool is_unicode_space(uint32_t code_point)
{
    return code_point == 0xA0 || (code_point >= 0x2000 && code_point <= 0x200B) ||
           code_point == 0x202F || code_point == 0x205F || code_point == 0x2060 ||
           code_point == 0x3000 || code_point == 0xFEFF;
}
