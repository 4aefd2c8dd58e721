/* Writes a table as the datasheets print theirs: a glyph a line, its bytes and then what it is. */
#include <inttypes.h>

#include "glyphs/formats/export.h"

bool export_hex(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)notes;
    (void)error;
    for (size_t i = 0; i < table->count; i++) {
        const ExportEntry *entry = &table->entries[i];
        uint8_t bytes[CELL_HEIGHT_MAX];
        buffer_hex(out, bytes, layout_pack(&table->layout, &entry->cell, table->height, bytes));
        if (entry->code != NO_CODE) {
            buffer_string(out, "  ");
            if (text_is_visible(entry->code))
                text_add_code(out, entry->code);
            else
                buffer_format(out, "U+%04" PRIX32, entry->code);
        }
        if (entry->name) {
            buffer_string(out, "  {");
            text_add_printable(out, entry->name);
            buffer_byte(out, '}');
        }
        buffer_byte(out, '\n');
    }
    return true;
}
