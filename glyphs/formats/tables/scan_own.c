/* Reads what our own exports say about themselves. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glyphs/formats/tables/cells.h"
#include "glyphs/formats/tables/numeral.h"
#include "glyphs/formats/tables/scan.h"
#include "glyphs/frame.h"

enum { DESCRIPTION_MAX = 600, HEADING_LINES_MAX = 8 };

bool scan_description(const char *text, Spec *stated)
{
    const char *at = strstr(text, ", exported by ledglyph.");
    if (!at)
        return false;
    for (size_t i = 0; i < 80 && at > text && at[-1] != '\n'; i++)
        at--;
    char lines[DESCRIPTION_MAX];
    snprintf(lines, sizeof lines, "%.*s", DESCRIPTION_MAX - 1, at);
    char *labels = strpbrk(lines, "{'"); /* a glyph's name may say anything */
    if (labels)
        *labels = '\0';
    const char *size = strstr(lines, " of 5x"), *turned = strstr(lines, "a display turned ");
    const bool columns = strstr(lines, "Layout: columns");
    Error ignored;
    if (!size || size[6] < '1' || size[6] > '0' + CELL_HEIGHT_MAX ||
        !(columns || strstr(lines, "Layout: rows")) || !spec_parse(NULL, stated, &ignored))
        return false;
    stated->said[SPEC_LAYOUT] = columns ? SPEC_COLUMNS : SPEC_ROWS;
    stated->said[SPEC_HEIGHT] = size[6] - '0';
    stated->said[SPEC_OPCODES] = strstr(lines, "are the row opcode") != NULL;
    stated->said[SPEC_MIRROR] = strstr(lines, "Each byte is mirrored") != NULL;
    const long degrees = turned ? strtol(turned + strlen("a display turned "), NULL, 10) : 0;
    if (degrees == ROTATION_90 || degrees == ROTATION_180 || degrees == ROTATION_270)
        stated->said[SPEC_TURNED] = (int32_t)degrees;
    return true;
}

static Span line_at(const char *at)
{
    return (Span){at, at + strcspn(at, "\n")};
}

/* Finds the heading, which a spreadsheet may have saved with its own delimiter and quotes. Returns
 * the number of its line, or 0. */
static uint32_t find_heading(const char **text, char *delimiter)
{
    static const char *const headings[] = {"character", "code", "name", "byte 0"};
    Buffer cell = {0};
    size_t matched = 0;
    uint32_t number = 0;
    while (matched < COUNT_OF(headings) && number++ < HEADING_LINES_MAX) {
        Span line = line_at(*text);
        *delimiter = line.at[strcspn(line.at, ",;\t|\n")];
        *text = line.end + (*line.end != '\0');
        for (matched = 0; matched < COUNT_OF(headings) && cells_next(&line, *delimiter, &cell) &&
                          !strcmp(buffer_text(&cell), headings[matched]);)
            matched++;
    }
    buffer_free(&cell);
    return matched == COUNT_OF(headings) ? number : 0;
}

bool scan_is_own_csv(const char *text)
{
    char delimiter = 0;
    return find_heading(&text, &delimiter);
}

typedef struct {
    Runs *runs;
    char delimiter;
    Buffer cell, layout;
} Sheet;

/* The next cell's text as it was before the export made it safe. */
static const char *take_text(Sheet *sheet, Span *line)
{
    cells_next(line, sheet->delimiter, &sheet->cell);
    const char *cell = buffer_text(&sheet->cell);
    const size_t guard = *cell == '\'' && cell[1];
    Buffer text = {0};
    remark_add_unescaped(&text, cell + guard, sheet->cell.size - guard);
    const char *kept = text.size ? arena_string(&sheet->runs->arena, buffer_text(&text)) : NULL;
    buffer_free(&text);
    return kept;
}

static bool take_key(Sheet *sheet, Span *line, Key *key, Error *error)
{
    const char *character = take_text(sheet, line), *code = take_text(sheet, line);
    *key = NO_KEY;
    key->name = take_text(sheet, line);
    if (code)
        key->code = remark_unicode(code, strlen(code));
    else if (character)
        key->code = text_single_code(character);
    return !code || key->code != NO_CODE ||
           FAIL(error, "the code '%.40s' is not a character such as U+0041", code);
}

static bool take_row(Sheet *sheet, Span line, uint32_t number, Error *error)
{
    Runs *runs = sheet->runs;
    const RunsMark mark = runs_mark(runs);
    if (!take_key(sheet, &line, &runs->key, error))
        return false;
    uint32_t value = 0;
    Buffer *cell = &sheet->cell;
    for (size_t i = 0; cells_next(&line, sheet->delimiter, cell) && i < CELL_HEIGHT_MAX &&
                       (numeral_marked(buffer_text(cell), cell->size, &value) ||
                        numeral_digits(buffer_text(cell), cell->size, 10, &value));
         i++)
        runs_value(runs, value, true, number);
    if (runs->bytes.size == mark.bytes && !cell->size) {
        const bool empty = runs->key.code == NO_CODE && !runs->key.name;
        return empty || FAIL(error, "a glyph has no bytes");
    }
    if (!sheet->layout.size)
        buffer_string(&sheet->layout, buffer_text(cell));
    if (cell->size && strcmp(buffer_text(cell), buffer_text(&sheet->layout)) != 0)
        return FAIL(error, "'%.40s' is neither a byte nor the layout of the rows above",
                    buffer_text(cell));
    runs_group(runs, mark, number);
    return true;
}

bool scan_own_csv(const char *text, Spec *stated, Runs *runs, Error *error)
{
    Sheet sheet = {.runs = runs};
    bool ok = true, has_layout = false;
    uint32_t number = find_heading(&text, &sheet.delimiter);
    while (ok && *text && !runs->too_many) {
        const Span line = line_at(text);
        text = line.end + (*line.end != '\0');
        ok = take_row(&sheet, line, ++number, error);
        if (ok && sheet.layout.size && !has_layout)
            ok = has_layout = spec_parse(buffer_text(&sheet.layout), stated, error);
    }
    if (!ok) {
        error_prefix(error, "line %" PRIu32 ": ", number);
        error->kind = ERROR_FAILED;
    }
    const uint32_t size = runs->piece_count ? runs->pieces->group_size : 0;
    runs_finish(runs, (RunsMark){0}, (Run){.kind = RUN_TYPED, .declared = size});
    buffer_free(&sheet.cell);
    buffer_free(&sheet.layout);
    return ok;
}
