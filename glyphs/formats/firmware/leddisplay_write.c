/* Writes font5x7.h for the LedDisplay library, which reads a character's five columns from
 * Font5x7[(character - 0x20) * 5] and checks no bounds. */
#include "glyphs/formats/firmware/c_source.h"

bool export_leddisplay(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)notes;
    (void)error;
    buffer_string(out, "/*\n");
    source_add_description(out, table, " * ");
    buffer_format(out,
                  " * Put this file in place of font5x7.h in the LedDisplay library's folder.\n"
                  " */\n#ifndef FONT5X7_H\n#define FONT5X7_H\n\n%s",
                  C_PROGMEM);
    ExportTable named = *table;
    named.identifier = "Font5x7";
    SourceNames names = source_names_for(&named);
    source_constant(&names, "h"); /* the guard's */
    const size_t start = out->size;
    for (size_t i = 0; i < table->count; i++) {
        const ExportEntry *entry = &table->entries[i];
        if (entry->name && out->size == start)
            buffer_string(out, "\n/* The characters of the named glyphs, for write(). */\n");
        if (entry->name)
            listing_add_constant(out, &C_SYNTAX, source_constant(&names, entry->name), entry->code);
    }
    source_names_free(&names);
    buffer_format(out, "\n%sstatic const unsigned char PROGMEM Font5x7[] = {\n", C_MAY_BE_UNUSED);
    listing_add_array(out, table, &C_SYNTAX, NULL);
    buffer_string(out, "};\n\n#endif\n");
    return true;
}
