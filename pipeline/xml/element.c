// Builds elements from libxml2's SAX events, which needs no recursion however deep the document.
#include "xml/element.h"

#include "base/text.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

enum {
    // libxml2 compares each attribute with every other, so their number is checked beforehand.
    MAX_ATTRIBUTES = 64,
    LONGEST_EXCERPT = 60,
};

static const char blanks[] = " \t\n\r";

bool dump_fail(Arena *arena, DumpError *error, uint32_t line, const char *format, ...)
{
    if (!error->message) {
        va_list arguments;
        va_start(arguments, format);
        *error = (DumpError){MAX(line, 1), arena_vprintf(arena, format, arguments)};
        va_end(arguments);
    }
    return false;
}

const char *dump_excerpt(Arena *arena, const char *text)
{
    const char *start = text_shorten(arena, text, LONGEST_EXCERPT);
    return text_sanitise(arena, start, strcspn(start, "\n"));
}

bool dump_size_fits(Arena *arena, size_t length, DumpError *error)
{
    return length <= MAX_DUMP_BYTES ||
           dump_fail(arena, error, 1, "the dump is larger than %d MiB", MAX_DUMP_BYTES >> 20);
}

bool looks_like_xml(const char *text)
{
    return text[strspn(text, blanks)] == '<';
}

typedef struct {
    Arena *arena;
    DumpError *error;
    xmlParserCtxtPtr parser;
    uint32_t lines_skipped;
    size_t count;
    Element *root;
    VEC(Element *) open;
    Buffer content; // since the last tag
} Reader;

static uint32_t current_line(const Reader *reader)
{
    return reader->lines_skipped + (uint32_t)xmlSAX2GetLineNumber(reader->parser);
}

static void refuse(Reader *reader, const char *message)
{
    dump_fail(reader->arena, reader->error, current_line(reader), "%s", message);
    xmlStopParser(reader->parser);
}

// With entity substitution off, libxml2 hands over each `&` of an attribute as "&#38;".
static char *attribute_value(Arena *arena, const xmlChar *start, const xmlChar *end)
{
    char *value = arena_strndup(arena, (const char *)start, (size_t)(end - start));
    char *to = value;
    for (const char *from = value; *from; to++) {
        *to = *from;
        from += *from == '&' && text_starts_with(from, "&#38;") ? strlen("&#38;") : 1;
    }
    *to = '\0';
    return value;
}

static bool has_content(const Reader *reader)
{
    return reader->content.data[strspn(reader->content.data, blanks)] != '\0';
}

static void refuse_stray_text(Reader *reader)
{
    if (has_content(reader)) {
        const char *text = text_trim(reader->arena, reader->content.data, reader->content.length);
        refuse(reader, arena_printf(reader->arena, "stray text `%s` among the elements",
                                    dump_excerpt(reader->arena, text)));
    }
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespaces, (void)defaulted_count;
    Reader *reader = context;
    Arena *arena = reader->arena;
    Element *element = NEW(arena, Element);
    element->name = arena_strdup(arena, (const char *)name);
    element->line = current_line(reader);
    element->attributes = NEW_ARRAY(arena, const char *, 2 * attribute_count + 1);
    for (int i = 0; i < attribute_count; i++) {
        const xmlChar **parts = attributes + 5 * i; // name, prefix, URI, value, end of value
        element->attributes[2 * i] = arena_strdup(arena, (const char *)parts[0]);
        element->attributes[2 * i + 1] = attribute_value(arena, parts[3], parts[4]);
    }
    if (reader->open.count > 0) {
        vec_push(arena, &vec_last(&reader->open)->children, element);
    } else {
        reader->root = element;
    }
    vec_push(arena, &reader->open, element);

    // Stopping frees libxml2's input, so these come after the last use of it.
    if (reader->open.count > MAX_DUMP_DEPTH) {
        refuse(reader, arena_printf(arena, "elements nest more than %d deep", MAX_DUMP_DEPTH));
    } else if (++reader->count > MAX_DUMP_ITEMS) {
        refuse(reader, arena_printf(arena, "there are more than %d elements", MAX_DUMP_ITEMS));
    } else if (namespace_count > 0 && element != reader->root) {
        refuse(reader, "a dump uses no XML namespaces");
    } else {
        refuse_stray_text(reader);
    }
    buffer_truncate(&reader->content, 0);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    Reader *reader = context;
    Element *element = vec_pop(&reader->open);
    if (element->children.count > 0) {
        refuse_stray_text(reader);
    } else if (has_content(reader)) {
        element->content = text_trim(reader->arena, reader->content.data, reader->content.length);
    }
    buffer_truncate(&reader->content, 0);
}

static void on_text(void *context, const xmlChar *text, int length)
{
    buffer_append(&((Reader *)context)->content, text, (size_t)length);
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)name, (void)public_id, (void)system_id;
    refuse(context, "a dump may not have a DOCTYPE; remove it");
}

static const char *advice_for(int code)
{
    switch (code) {
    case XML_ERR_LT_IN_ATTRIBUTE:
        return "; write `<` as `&lt;`";
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ENTITYREF_SEMICOL_MISSING:
        return "; in text, write `&` as `&amp;` and `<` as `&lt;`";
    case XML_ERR_SPACE_REQUIRED:
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
        return "; inside an attribute, write `\"` as `&quot;`";
    default:
        return "";
    }
}

static void on_error(void *context, xmlErrorPtr problem)
{
    Reader *reader = context;
    if (problem->level < XML_ERR_ERROR || reader->error->message) {
        return;
    }
    const char *message = problem->message ? problem->message : "";
    message = text_sanitise(reader->arena, message, strcspn(message, "\n"));
    dump_fail(reader->arena, reader->error, reader->lines_skipped + (uint32_t)problem->line,
              "this is not well-formed XML: %s%s", text_shorten(reader->arena, message, 200),
              advice_for(problem->code));
}

// No `<` can stand inside a tag, so each one starts the count afresh.
static bool attribute_counts_fit(Arena *arena, const char *text, DumpError *error)
{
    uint32_t line = 1;
    size_t count = 0;
    char quote = 0;
    bool in_tag = false;
    for (const char *at = text; *at; at++) {
        line += *at == '\n';
        if (*at == '<') {
            in_tag = at[1] != '!' && at[1] != '?';
            count = 0;
            quote = 0;
        } else if (quote) {
            quote = *at == quote ? 0 : quote;
        } else if (*at == '>') {
            in_tag = false;
        } else if (in_tag && (*at == '"' || *at == '\'')) {
            quote = *at;
            if (++count > MAX_ATTRIBUTES) {
                return dump_fail(arena, error, line, "an element has more than %d attributes",
                                 MAX_ATTRIBUTES);
            }
        }
    }
    return true;
}

// Pushes the text in pieces, so that the first error ends the work.
static void feed(Reader *reader, const char *text, size_t length)
{
    enum {
        PIECE_BYTES = 1 << 20
    };
    for (size_t at = 0; at < length && !reader->error->message; at += PIECE_BYTES) {
        xmlParseChunk(reader->parser, text + at, (int)MIN(PIECE_BYTES, length - at), 0);
    }
    if (!reader->error->message && reader->open.count > 0) {
        const Element *element = vec_last(&reader->open);
        dump_fail(reader->arena, reader->error, current_line(reader),
                  "the XML ends before the <%s> of line %u is closed",
                  dump_excerpt(reader->arena, element->name), element->line);
    }
    if (!reader->error->message) {
        xmlParseChunk(reader->parser, NULL, 0, 1);
    }
}

Element *element_read(Arena *arena, const char *text, size_t length, DumpError *error)
{
    *error = (DumpError){0};
    if (!dump_size_fits(arena, length, error) || !attribute_counts_fit(arena, text, error)) {
        return NULL;
    }
    Reader reader = {.arena = arena, .error = error, .content = buffer_new(arena)};
    // XML allows nothing before its declaration, but a stray blank line does no harm.
    size_t skipped = strspn(text, blanks);
    for (size_t i = 0; i < skipped; i++) {
        reader.lines_skipped += text[i] == '\n';
    }
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_doctype,
                             .serror = (xmlStructuredErrorFunc)on_error};
    xmlInitParser();
    reader.parser = xmlCreatePushParserCtxt(&handler, &reader, NULL, 0, NULL);
    if (!reader.parser) {
        internal_error("out of memory");
    }
    xmlCtxtUseOptions(reader.parser, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    feed(&reader, text + skipped, length - skipped);
    xmlFreeDoc(reader.parser->myDoc);
    xmlFreeParserCtxt(reader.parser);
    if (!reader.root) {
        dump_fail(arena, error, 1, "there is no XML element here");
    }
    return error->message ? NULL : reader.root;
}

const char *element_get(const Element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair; pair += 2) {
        if (strcmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

Buffer element_get_exact(Arena *arena, const Element *element, const char *name)
{
    const char *plain = element_get(element, name);
    const char *exact = element_get(element, "exact");
    if (!plain) {
        return (Buffer){0};
    }
    Buffer bytes = buffer_new(arena);
    if (!exact || *exact != '"' || !text_unquote(&bytes, exact)) {
        buffer_truncate(&bytes, 0);
        buffer_puts(&bytes, plain);
    }
    return bytes;
}

bool element_get_number(Arena *arena, const Element *element, const char *name, uint32_t *value,
                        DumpError *error)
{
    const char *text = element_get(element, name);
    int64_t number = *value;
    if (text && !text_to_integer(text, 0, UINT32_MAX, &number)) {
        return dump_fail(arena, error, element->line, "`%s` must be a whole number, not `%s`", name,
                         dump_excerpt(arena, text));
    }
    *value = (uint32_t)number;
    return true;
}

bool element_is_root(Arena *arena, const Element *root, const char *name, DumpError *error)
{
    const char *version = element_get(root, "version");
    if (!text_equal(root->name, name)) {
        return dump_fail(arena, error, root->line, "the root element must be <%s>, not <%s>", name,
                         dump_excerpt(arena, root->name));
    }
    if (version && !text_equal(version, "1") && !text_equal(version, "1.0")) {
        return dump_fail(arena, error, root->line,
                         "this dump has version `%s`, and this c3p reads version 1",
                         dump_excerpt(arena, version));
    }
    return true;
}
