// Names the report's files and writes them.
#include "grader/report/report.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/digest.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_NAME_CHARACTERS = 50
};

// Safe as a file name and in a link, and distinct even where letter case does not count.
static const char *page_name(Arena *arena, const char *student, Map *taken)
{
    char *name =
        arena_strdup(arena, text_shorten(arena, text_sanitise(arena, student, strlen(student)),
                                         MAX_NAME_CHARACTERS));
    char *folded = arena_strdup(arena, name);
    for (size_t i = 0; name[i]; i++) {
        unsigned char byte = (unsigned char)name[i];
        bool is_safe = isalnum(byte) || byte >= 0x80 || (i > 0 && strchr("-.", byte));
        name[i] = is_safe ? name[i] : '_';
        folded[i] = (char)tolower((unsigned char)name[i]);
    }
    if (map_get(taken, folded)) {
        return arena_printf(arena, "%s~%.8s.html", name, DIGEST_OF(arena, student));
    }
    map_put(arena, taken, folded, student);
    return arena_printf(arena, "%s.html", name);
}

typedef struct {
    Arena *arena;
    const char *folder;
    Report report;
    const char *problem; // the first; nothing is written after it
} Writer;

// Frees the page's arena.
static void save(Writer *writer, const char *name, const Buffer *page)
{
    Arena *arena = writer->arena;
    const char *path = path_join(arena, writer->folder, name);
    writer->problem = writer->problem ? writer->problem : writer->report.book->store->error;
    if (!writer->problem) {
        int error = folder_create(path_folder(arena, path));
        error = error ? error : file_write(path, page->data, page->length);
        writer->problem =
            error ? arena_printf(arena, "cannot write %s: %s", path, strerror(error)) : NULL;
    }
    arena_free(page->arena);
}

// An earlier report's page must not outlive what it said.
static bool remove_page(const Writer *writer, const char *name)
{
    return unlink(path_join(writer->arena, writer->folder, name)) == 0;
}

static void write_student_pages(Writer *writer)
{
    Arena *arena = writer->arena;
    Report *report = &writer->report;
    Map taken = {0};
    for (size_t i = 0; i < report->book->grades.count; i++) {
        const Grade *grade = &report->book->grades.items[i];
        vec_push(arena, &report->pages, page_name(arena, grade->student->student, &taken));
        Buffer page = buffer_new(arena_new());
        write_student_page(&page, report, grade);
        save(writer, path_join(arena, "students", vec_last(&report->pages)), &page);
    }
}

static void write_staff_pages(Writer *writer)
{
    static const char explanations[] = "staff/explanations.html";
    Report *report = &writer->report;
    size_t number = 1;
    for (; number <= MIN(report->similarity.pairs.count, MAX_PAIRS_SHOWN); number++) {
        Buffer page = buffer_new(arena_new());
        write_pair_page(&page, report, &report->similarity.pairs.items[number - 1]);
        save(writer, pair_page_path(writer->arena, number), &page);
    }
    while (remove_page(writer, pair_page_path(writer->arena, number))) {
        number++;
    }
    Buffer page = buffer_new(arena_new());
    report->explanations = write_explanations_page(&page, report->book);
    if (report->explanations > 0) {
        save(writer, explanations, &page);
    } else {
        remove_page(writer, explanations);
        arena_free(page.arena);
    }
}

const char *report_write(Arena *arena, const Gradebook *book, const char *folder)
{
    Writer writer = {arena, folder,
                     .report = {book, .leaderboards = leaderboards_load(arena, book),
                                .similarity = similarity_find(arena, book)}};
    write_student_pages(&writer);
    write_staff_pages(&writer);
    Buffer page = buffer_new(arena_new());
    write_class_page(&page, &writer.report);
    save(&writer, "index.html", &page);
    return writer.problem;
}
