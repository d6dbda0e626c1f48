// The formats that a stage can be written in.
#pragma once

typedef enum {
    FORMAT_XML,
    FORMAT_TEXT,
    FORMAT_DOT,
    FORMAT_SVG,
    FORMAT_PNG,
    FORMAT_PDF,
    FORMAT_HTML,
    FORMAT_COUNT,
} Format;

// For --format; each is also the extension of its files.
static const char *const format_names[FORMAT_COUNT] = {"xml", "text", "dot", "svg",
                                                       "png", "pdf",  "html"};
