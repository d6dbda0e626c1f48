// A thin layer over libxml2's streaming writer, with the sanitiser in front of it.
#include "xml/writer.h"

#include "base/text.h"
#include "lang/language.h"

#include <inttypes.h>
#include <libxml/xmlwriter.h>
#include <stdio.h>
#include <string.h>

enum {
    // Deeper elements are indented no further, which keeps the size of a tall tree linear.
    DEEPEST_INDENT = 40
};

struct XmlWriter {
    xmlTextWriterPtr xml;
    Arena *arena;
    const Compilation *compilation;
    size_t depth;
    bool just_opened;
};

static int on_write(void *out, const char *bytes, int length)
{
    buffer_append(out, bytes, (size_t)length);
    return length;
}

static void start_line(XmlWriter *writer)
{
    char indent[1 + 2 * DEEPEST_INDENT];
    memset(indent, ' ', sizeof indent);
    indent[0] = '\n';
    xmlTextWriterWriteRawLen(writer->xml, BAD_CAST indent,
                             1 + 2 * (int)MIN(writer->depth, DEEPEST_INDENT));
}

XmlWriter *xml_begin(Buffer *out, const char *stage, const Compilation *compilation)
{
    xmlInitParser();
    XmlWriter *writer = NEW(out->arena, XmlWriter);
    writer->xml = xmlNewTextWriter(xmlOutputBufferCreateIO(on_write, NULL, out, NULL));
    if (!writer->xml) {
        internal_error("out of memory");
    }
    writer->arena = out->arena;
    writer->compilation = compilation;
    xmlTextWriterStartDocument(writer->xml, NULL, "UTF-8", NULL);
    xml_open(writer, stage);
    xml_number(writer, "version", 1);
    if (compilation) {
        xml_text(writer, "language", compilation->language ? compilation->language->name : NULL);
        xml_text(writer, "standard", compilation->options.standard);
        xml_text(writer, "file", compilation->file ? compilation->file->path : NULL);
    }
    return writer;
}

void xml_finish(XmlWriter *writer)
{
    xml_close(writer);
    xmlTextWriterEndDocument(writer->xml);
    xmlFreeTextWriter(writer->xml);
}

void xml_open(XmlWriter *writer, const char *name)
{
    if (writer->depth > 0) {
        start_line(writer);
    }
    xmlTextWriterStartElement(writer->xml, BAD_CAST name);
    writer->depth++;
    writer->just_opened = true;
}

void xml_close(XmlWriter *writer)
{
    writer->depth--;
    if (!writer->just_opened) {
        start_line(writer);
    }
    xmlTextWriterEndElement(writer->xml);
    writer->just_opened = false;
}

static const char *made_safe(XmlWriter *writer, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] < ' ' || bytes[i] > '~') {
            return text_sanitise(writer->arena, bytes, length);
        }
    }
    return bytes[length] == '\0' ? bytes : arena_strndup(writer->arena, bytes, length);
}

void xml_text(XmlWriter *writer, const char *name, const char *value)
{
    if (value) {
        xmlTextWriterWriteAttribute(writer->xml, BAD_CAST name,
                                    BAD_CAST made_safe(writer, value, strlen(value)));
    }
}

void xml_exact(XmlWriter *writer, const char *name, const char *bytes, size_t length)
{
    const char *safe = made_safe(writer, bytes, length);
    xmlTextWriterWriteAttribute(writer->xml, BAD_CAST name, BAD_CAST safe);
    if (strlen(safe) != length) {
        Buffer quoted = buffer_new(writer->arena);
        text_quote(&quoted, bytes, length);
        xml_text(writer, "exact", quoted.data);
    }
}

void xml_number(XmlWriter *writer, const char *name, int64_t value)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    xml_text(writer, name, digits);
}

void xml_id(XmlWriter *writer, const char *name, uint32_t value)
{
    if (value != 0) {
        xml_number(writer, name, value);
    }
}

void xml_flag(XmlWriter *writer, const char *name, bool value)
{
    xml_text(writer, name, value ? "true" : NULL);
}

void xml_span(XmlWriter *writer, Span span)
{
    if (!writer->compilation) {
        return;
    }
    Position start = sources_locate(&writer->compilation->sources, span.start);
    Position end = sources_locate(&writer->compilation->sources, span.end);
    if (start.file && start.file != writer->compilation->file) {
        xml_text(writer, "file", start.file->path);
    }
    xml_id(writer, "line", start.line);
    xml_id(writer, "column", start.column);
    if (start.file == end.file) {
        xml_id(writer, "end-line", end.line);
        xml_id(writer, "end-column", end.column);
    }
}

void xml_leaf(XmlWriter *writer, const char *element, const char *name, const char *value)
{
    xml_open(writer, element);
    xml_text(writer, name, value);
    xml_close(writer);
}
