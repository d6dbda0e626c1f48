// Fills in the teacher's own Moodle worksheet or Canvas gradebook. Only grade cells change: both
// platforms match rows and columns by the rest, and treat anything new as a mistake or a new item.
#include "base/text.h"
#include "grader/export/export.h"
#include "grader/intake/roster.h"
#include "grader/support/units.h"

#include <math.h>
#include <string.h>

typedef struct {
    Export *export;
    Sheet sheet;
    size_t header;
    int column;
    Student (*read_person)(const Row *header, const Row *row);
    int maximum_column;       // Moodle gives the maximum on every row
    const char *maximum_text; // and Canvas once, or not at all
} Filling;

static bool read_local_number(Arena *arena, const char *text, double *value)
{
    char *plain = arena_strdup(arena, text);
    char *comma = strchr(plain, ',');
    if (comma && strchr(plain, '.')) {
        memmove(comma, comma + 1, strlen(comma)); // 1,000.00
    } else if (comma) {
        *comma = '.';
    }
    return read_number(plain, value);
}

// Never over the maximum, since Moodle silently skips such a grade. Canvas takes extra credit.
// NULL if the maximum is not a number.
static const char *scaled_grade(const Filling *filling, const Row *row, const Grade *grade)
{
    Arena *arena = filling->export->arena;
    const char *maximum_text =
        filling->maximum_text ? filling->maximum_text : row_text(row, filling->maximum_column);
    double maximum = 0;
    double score = grade->score;
    if (!read_local_number(arena, maximum_text, &maximum) &&
        (*maximum_text || !filling->maximum_text)) {
        return NULL;
    }
    if (maximum > 0 && grade->max_score > 0) {
        score = grade->score / grade->max_score * maximum;
        score = filling->maximum_text ? score : MIN(score, floor(maximum * 100 + 1e-6) / 100);
    }
    char *text = arena_printf(arena, "%.2f", round(score * 100) / 100);
    if (strchr(maximum_text, ',') && !strchr(maximum_text, '.')) {
        *strchr(text, '.') = ',';
    }
    return text;
}

static void warn_of_unplaced(const Filling *filling, const Map *placed)
{
    Export *export = filling->export;
    const Gradebook *book = &export->books.items[0];
    for (size_t i = 0; i < book->grades.count; i++) {
        const Grade *grade = &book->grades.items[i];
        if (export_includes(export, grade) && grade_is_final(grade) &&
            !map_get(placed, grade->student->student)) {
            vec_push(export->arena, &export->warnings,
                     arena_printf(export->arena,
                                  "%s matches no one row of %s; enter %s of %s by hand",
                                  grade->student->student, filling->sheet.path,
                                  format_points(export->arena, grade->score),
                                  format_points(export->arena, grade->max_score)));
        }
    }
}

static const char *fill(Filling *filling)
{
    Export *export = filling->export;
    const Gradebook *book = &export->books.items[0];
    Row *rows = filling->sheet.rows.items;
    StudentVec people = {0};
    for (size_t i = filling->header + 1; i < filling->sheet.rows.count; i++) {
        Student person = filling->read_person(&rows[filling->header], &rows[i]);
        vec_push(export->arena, &people, arena_copy(export->arena, &person, sizeof person));
    }
    Map placed = {0};
    for (size_t i = 0; i < people.count; i++) {
        Row *row = &rows[filling->header + 1 + i];
        const Student *person = people.items[i];
        const Student *student =
            person->platform_id ? class_find_pair(&book->students, &people, person) : NULL;
        const Grade *grade = student ? gradebook_grade_of(book, student) : NULL;
        if (!grade || (size_t)filling->column >= row->cells.count) {
            continue;
        }
        map_put(export->arena, &placed, student->student, student);
        Cell *cell = &row->cells.items[filling->column];
        if (export_includes(export, grade) && grade_is_final(grade) &&
            strcasecmp(cell->text, "EX") != 0) {
            cell->replacement = scaled_grade(filling, row, grade);
            if (!cell->replacement) {
                return arena_printf(export->arena,
                                    "%s:%zu: the maximum for this grade is not a number",
                                    filling->sheet.path, row->line);
            }
        }
    }
    if (placed.count == 0) {
        return arena_printf(export->arena,
                            "%s lists none of the students of `%s`; is it this assignment's sheet?",
                            filling->sheet.path, book->assignment);
    }
    warn_of_unplaced(filling, &placed);
    return sheet_write(&filling->sheet, &export->out)
               ? NULL
               : "cannot write the sheet in its own encoding";
}

static const char *open_sheet(Filling *filling, int (*find_header)(const Sheet *), const char *kind,
                              const char *source)
{
    Export *export = filling->export;
    if (!export->sheet) {
        return arena_printf(export->arena,
                            "this format fills in your own %s: %s, and pass it as --sheet FILE",
                            kind, source);
    }
    const char *problem = sheet_read(export->arena, export->sheet, &filling->sheet);
    int header = problem ? -1 : find_header(&filling->sheet);
    if (header < 0) {
        return problem
                   ? problem
                   : arena_printf(export->arena, "%s is not a %s; %s", export->sheet, kind, source);
    }
    filling->header = (size_t)header;
    return NULL;
}

// In any language, the maximum is the last column with one positive number on every row.
static int find_maximum_column(const Filling *filling)
{
    const Sheet *sheet = &filling->sheet;
    for (int column = (int)sheet->rows.items[filling->header].cells.count - 1; column > 1;
         column--) {
        const char *first = row_text(&sheet->rows.items[filling->header + 1], column);
        double value;
        bool is_constant = strpbrk(first, ".,") &&
                           read_local_number(filling->export->arena, first, &value) && value > 0;
        for (size_t i = filling->header + 2; is_constant && i < sheet->rows.count; i++) {
            is_constant = text_equal(row_text(&sheet->rows.items[i], column), first);
        }
        if (is_constant) {
            return column;
        }
    }
    return -1;
}

const char *export_moodle(Export *export)
{
    Filling filling = {export, .read_person = moodle_person};
    const char *problem = open_sheet(&filling, moodle_header_row, "Moodle grading worksheet",
                                     "download it from the assignment's submissions page");
    if (problem || filling.sheet.rows.count == 0) {
        return problem;
    }
    const Row *header = &filling.sheet.rows.items[filling.header];
    int maximum = row_find_title(header, "maximum grade");
    filling.maximum_column = maximum >= 0 ? maximum : find_maximum_column(&filling);
    filling.column = row_find_title(header, export->column ? export->column : "grade");
    if (filling.column < 0 && !export->column) {
        filling.column = filling.maximum_column - 1;
    }
    if (filling.column < 0 || filling.maximum_column < 0) {
        return arena_printf(
            export->arena,
            "%s:%zu: cannot find the columns of the grade and its maximum; "
            "the assignment must be graded in points, and --column TITLE names the first",
            export->sheet, header->line);
    }
    return fill(&filling);
}

// An assignment's column is headed "Title (12345)". Gives where the id starts, or NULL.
static const char *canvas_item_id(const char *title)
{
    const char *open = strrchr(title, '(');
    size_t digits = open ? strspn(open + 1, "0123456789") : 0;
    return digits > 0 && text_equal(open + 1 + digits, ")") ? open : NULL;
}

static const char *choose_canvas_column(Filling *filling)
{
    Export *export = filling->export;
    const Row *header = &filling->sheet.rows.items[filling->header];
    const char *wanted = export->column ? export->column : export->books.items[0].assignment;
    Buffer titles = buffer_new(export->arena);
    IndexVec items = {0};
    IndexVec named = {0};
    for (uint32_t i = 0; i < header->cells.count; i++) {
        const char *title = header->cells.items[i].text;
        const char *id = canvas_item_id(title);
        if (!id) {
            continue;
        }
        buffer_printf(&titles, "\n  %s", title);
        vec_push(export->arena, &items, i);
        if (strcasecmp(title, wanted) == 0 ||
            text_equal(id, arena_printf(export->arena, "(%s)", wanted)) ||
            strcasecmp(text_trim(export->arena, title, (size_t)(id - title)), wanted) == 0) {
            vec_push(export->arena, &named, i);
        }
    }
    const IndexVec *choices = named.count || export->column ? &named : &items;
    if (choices->count != 1) {
        return arena_printf(
            export->arena,
            "%s: which column is `%s`? Pass --column with the title or number of one of:%s",
            export->sheet, wanted, items.count ? titles.data : "\n  (it has no assignments)");
    }
    filling->column = (int)choices->items[0];
    return NULL;
}

const char *export_canvas(Export *export)
{
    Filling filling = {export, .read_person = canvas_person, .maximum_text = ""};
    const char *problem = open_sheet(&filling, canvas_header_row, "Canvas gradebook",
                                     "export it from the course's Grades page");
    if (problem || filling.sheet.rows.count == 0) {
        return problem;
    }
    problem = choose_canvas_column(&filling);
    for (size_t i = 0; !problem && i < filling.sheet.rows.count; i++) {
        const Row *row = &filling.sheet.rows.items[i];
        if (row_find_title(row, "points possible") == 0) {
            filling.maximum_text = row_text(row, filling.column);
        }
    }
    return problem ? problem : fill(&filling);
}
