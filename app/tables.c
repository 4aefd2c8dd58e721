/* Turns a face and a choice of glyphs into an exported file. */
#include "app/tables.h"

#include <strings.h>

#include "glyphs/base/file.h"
#include "glyphs/formats/import.h"
#include "glyphs/formats/selection.h"

const char *const TABLE_LAYOUT_NAMES[TABLE_LAYOUT_COUNT] = {"wire", "rows", "columns"};

Layout table_layout(const Family *family, TableLayout layout)
{
    if (layout != TABLE_WIRE)
        return (Layout){.columns = layout == TABLE_COLUMNS};
    return (Layout){.columns = family->packing == PACKING_COLUMNS,
                    .row_opcodes = family->packing == PACKING_ROW_OPCODES};
}

static bool select_glyphs(const TableRequest *request, const Face *face, Selection *selection,
                          Error *error)
{
    for (size_t i = 0; i < request->entry_count; i++)
        selection_add(selection, request->entries[i]);
    if (!request->entry_count && !request->chars)
        selection_of_font(selection, face);
    else if (!request->entry_count && !selection_of_chars(selection, face, request->chars, error))
        return false;
    return selection->count || FAIL(error, "there are no glyphs to export");
}

static void note_clipped(const Selection *selection, const Face *face, bool whole, Buffer *notes)
{
    Clipped clipped = {0};
    for (size_t i = 0; i < selection->count; i++) {
        const ExportEntry *entry = &selection->entries[i];
        const GlyphKey key = {entry->code, entry->code == NO_CODE ? entry->name : NULL};
        const Glyph *glyph = font_find(face->font, key);
        if (glyph && glyph_overflows(glyph, face->window))
            clipped_add(&clipped, key);
    }
    /* No key finds a glyph that has no label, and only a whole font brings those in. */
    for (size_t slot = 0; whole && slot < face->font->slot_count; slot++) {
        const Glyph *glyph = face->font->slots[slot];
        if (glyph && glyph_code(glyph) == NO_CODE && !glyph_name(glyph) &&
            glyph_overflows(glyph, face->window))
            clipped_add(&clipped, glyph_key(glyph));
    }
    clipped_report(&clipped, face, notes);
}

bool table_export(const TableRequest *request, const Face *face, const Panel *panel, Buffer *out,
                  Buffer *notes, Error *error)
{
    Selection selection = {0};
    bool ok = select_glyphs(request, face, &selection, error);
    if (ok) {
        note_clipped(&selection, face, !request->chars && !request->entry_count, notes);
        for (size_t i = 0; i < selection.count; i++) {
            Cell *cell = &selection.entries[i].cell;
            *cell = cell_turned(cell, face->height, rotation_inverse(panel->rotation));
        }
        ExportTable table = {.entries = selection.entries,
                             .count = selection.count,
                             .height = face->height,
                             .layout = table_layout(panel->part->family, request->layout),
                             .identifier = request->identifier ? request->identifier : "font",
                             .part = panel->part->name,
                             .rotation = panel->rotation};
        table.layout.mirror_bits = request->mirror_bits;
        ok = request->format->write(&table, out, notes, error);
    }
    selection_free(&selection);
    return ok;
}

bool table_may_replace(const char *path, const char *input, Error *error)
{
    if (input && file_same(path, input))
        return FAIL(error, "%s is the font itself, so it is not replaced; choose another name",
                    path);
    if (!strcasecmp(file_extension(path), ".yaff") || import_holds_yaff(path))
        return FAIL(error, "%s is a yaff, which a table never replaces; choose another name", path);
    return true;
}

bool table_save(const char *path, const char *input, const Buffer *contents, Error *error)
{
    return table_may_replace(path, input, error) &&
           file_replace(path, contents->data, contents->size, error);
}
