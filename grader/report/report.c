// Names the report's files and writes them.
#include "grader/report/report.h"

#include "base/file.h"
#include "base/text.h"
#include "grader/report/pages.h"
#include "grader/support/digest.h"

#include <ctype.h>
#include <string.h>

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

static const char *save(Arena *arena, const Gradebook *book, const char *path, const Buffer *page)
{
    if (book->store->error) {
        return book->store->error;
    }
    int error = folder_create(path_folder(arena, path));
    error = error ? error : file_write(path, page->data, page->length);
    return error ? arena_printf(arena, "cannot write %s: %s", path, strerror(error)) : NULL;
}

const char *report_write(Arena *arena, const Gradebook *book, const char *folder)
{
    const char *students = path_join(arena, folder, "students");
    StringVec pages = {0};
    Map taken = {0};
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        vec_push(arena, &pages, page_name(arena, grade->student->student, &taken));
        Buffer page = buffer_new(arena_new());
        write_student_page(&page, book, grade);
        const char *problem =
            save(arena, book, path_join(arena, students, vec_last(&pages)), &page);
        arena_free(page.arena);
        if (problem) {
            return problem;
        }
    }
    Buffer page = buffer_new(arena);
    write_class_page(&page, book, &pages);
    return save(arena, book, path_join(arena, folder, "index.html"), &page);
}
