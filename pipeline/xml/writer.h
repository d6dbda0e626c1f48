// Writes a stage as XML, through libxml2. Any bytes may be given as a value: they stay text, and
// the document always parses.
#pragma once

#include "syntax/compilation.h"

typedef struct XmlWriter XmlWriter;

// Opens the root element. `compilation` may be NULL; then there is no language, file or span.
XmlWriter *xml_begin(Buffer *out, const char *stage, const Compilation *compilation);
void xml_finish(XmlWriter *writer);

void xml_open(XmlWriter *writer, const char *name);
void xml_close(XmlWriter *writer);

// Attributes of the element just opened.
void xml_text(XmlWriter *writer, const char *name, const char *value); // none if NULL
void xml_number(XmlWriter *writer, const char *name, int64_t value);
void xml_id(XmlWriter *writer, const char *name, uint32_t value); // none if 0
void xml_flag(XmlWriter *writer, const char *name, bool value);   // none if false

// Like xml_text, for a value that must read back: bytes that XML cannot hold add an `exact`.
void xml_exact(XmlWriter *writer, const char *name, const char *bytes, size_t length);

// line, column, end-line and end-column; and `file`, if that is not the root's.
void xml_span(XmlWriter *writer, Span span);

// An empty element with one attribute.
void xml_leaf(XmlWriter *writer, const char *element, const char *name, const char *value);
