// JUnit XML, for continuous integration: a <testsuite> for each student. Such reports are often
// shown to students, so a hidden test has a number for a name, and no details.
#include "base/text.h"
#include "grader/export/export.h"
#include "grader/export/feedback_text.h"

#include <libxml/xmlwriter.h>
#include <string.h>

static const xmlChar *safe(Arena *arena, const char *text)
{
    return BAD_CAST text_sanitise(arena, text, strlen(text));
}

static void write_case(Arena *arena, xmlTextWriter *writer, const Grade *grade,
                       const Result *result, size_t number)
{
    const char *verdict = verdict_name(result->verdict);
    xmlTextWriterStartElement(writer, BAD_CAST "testcase");
    xmlTextWriterWriteAttribute(
        writer, BAD_CAST "classname",
        safe(arena, arena_printf(arena, "%s.%s", grade->student->student, result->suite)));
    xmlTextWriterWriteAttribute(
        writer, BAD_CAST "name",
        safe(arena, result->is_hidden ? arena_printf(arena, "hidden %zu", number) : result->test));
    xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "time", "%.3f",
                                      result->is_hidden ? 0 : result->cpu);
    if (result->verdict != VERDICT_PASS) {
        bool is_fault = result->verdict == VERDICT_GRADER_ERROR;
        xmlTextWriterStartElement(writer, BAD_CAST(is_fault ? "error" : "failure"));
        if (!result->is_hidden) {
            xmlTextWriterWriteAttribute(writer, BAD_CAST "type", BAD_CAST verdict);
            xmlTextWriterWriteAttribute(writer, BAD_CAST "message", safe(arena, result->summary));
            xmlTextWriterWriteString(writer, safe(arena, describe_result(arena, result)));
        }
        xmlTextWriterEndElement(writer);
    }
    xmlTextWriterEndElement(writer);
}

static void write_student(xmlTextWriter *writer, const Gradebook *book, const Grade *grade)
{
    Arena *arena = arena_new();
    Feedback feedback = feedback_load(arena, book, grade);
    size_t verdicts[VERDICT_COUNT] = {0};
    size_t count = feedback.results.count;
    for (size_t i = 0; i < count; i++) {
        verdicts[feedback.results.items[i].verdict]++;
    }
    size_t errors = verdicts[VERDICT_GRADER_ERROR];
    xmlTextWriterStartElement(writer, BAD_CAST "testsuite");
    xmlTextWriterWriteAttribute(writer, BAD_CAST "name", safe(arena, grade->student->student));
    xmlTextWriterWriteAttribute(writer, BAD_CAST "package", safe(arena, book->assignment));
    xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "tests", "%zu", count);
    xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "failures", "%zu",
                                      count - verdicts[VERDICT_PASS] - errors);
    xmlTextWriterWriteFormatAttribute(writer, BAD_CAST "errors", "%zu", errors);
    for (size_t i = 0; i < count; i++) {
        write_case(arena, writer, grade, &feedback.results.items[i], i + 1);
    }
    Buffer preface = buffer_new(arena);
    write_preface(&preface, &feedback);
    xmlTextWriterWriteElement(writer, BAD_CAST "system-out", safe(arena, preface.data));
    xmlTextWriterEndElement(writer);
    arena_free(arena);
}

static int append_piece(void *out, const char *bytes, int size)
{
    buffer_append(out, bytes, (size_t)size);
    return size;
}

const char *export_junit(Export *export)
{
    xmlTextWriter *writer =
        xmlNewTextWriter(xmlOutputBufferCreateIO(append_piece, NULL, &export->out, NULL));
    xmlTextWriterSetIndent(writer, 1);
    xmlTextWriterStartDocument(writer, NULL, "UTF-8", NULL);
    xmlTextWriterStartElement(writer, BAD_CAST "testsuites");
    for (size_t i = 0; i < export->books.count; i++) {
        const Gradebook *book = &export->books.items[i];
        for (size_t j = 0; j < book->grades.count; j++) {
            if (export_includes(export, &book->grades.items[j])) {
                write_student(writer, book, &book->grades.items[j]);
            }
        }
    }
    xmlTextWriterEndDocument(writer);
    xmlFreeTextWriter(writer);
    return NULL;
}
