/* Writes a table as C that is also C++, and that compiles alone or included; for Arduino, the same
 * in flash. */
#include <inttypes.h>
#include <string.h>

#include "glyphs/formats/firmware/c_source.h"

static void add_run(Buffer *out, const char *identifier, const char *code, const SourceRun *run)
{
    if (run->count == 1) {
        buffer_format(out, "    if (%s == 0x%04" PRIX32 ")\n        return %s_glyph(%zu);\n", code,
                      run->first, identifier, run->place);
        return;
    }
    buffer_string(out, "    if (");
    if (run->first) /* a comparison of an unsigned number with 0 draws a warning */
        buffer_format(out, "%s >= 0x%04" PRIX32 " && ", code, run->first);
    buffer_format(out,
                  "%s <= 0x%04" PRIX32 ")\n        return %s_glyph((size_t)(%s - 0x%04" PRIX32 ")",
                  code, run->last, identifier, code, run->first);
    if (run->place)
        buffer_format(out, " + %zu", run->place);
    buffer_string(out, ");\n");
}

static void add_functions(Buffer *out, const ExportTable *table, const char *size)
{
    /* A parameter must not hide the table. */
    const char *identifier = table->identifier;
    const char *place = strcmp(identifier, "place") ? "place" : "at";
    const char *code = strcmp(identifier, "code") ? "code" : "wanted";
    buffer_format(out,
                  "\n/* The bytes of the glyph at a place in the table. */\n%s"
                  "static inline const uint8_t *%s_glyph(size_t %s)\n"
                  "{\n    return &%s[%s * %s];\n}\n",
                  C_MAY_BE_UNUSED, identifier, place, identifier, place, size);
    SourceRun run = {0};
    if (!source_next_run(table, &run))
        return;
    buffer_format(out,
                  "\n/* The bytes of a Unicode character, or NULL if the table lacks it. */\n%s"
                  "static inline const uint8_t *%s_find(uint32_t %s)\n{\n",
                  C_MAY_BE_UNUSED, identifier, code);
    do
        add_run(out, identifier, code, &run);
    while (source_next_run(table, &run));
    buffer_string(out, "    return NULL;\n}\n");
}

static void add_font(Buffer *out, const ExportTable *table, SourceNames *names, bool flash)
{
    const char *size = source_constant(names, "glyph bytes");
    listing_add_constant(out, &C_SYNTAX, source_constant(names, "glyph count"), table->count);
    listing_add_constant(out, &C_SYNTAX, size, layout_size(&table->layout, table->height));
    listing_add_places(out, table, &C_SYNTAX, names, table->identifier);
    buffer_format(out, "\nstatic const uint8_t %s[%zu]%s = {\n", table->identifier,
                  source_size(table), flash ? " PROGMEM" : "");
    listing_add_array(out, table, &C_SYNTAX, NULL);
    buffer_string(out, "};\n");
    add_functions(out, table, size);
}

static void add_header(Buffer *out, const ExportTable *table, bool flash)
{
    SourceNames names = source_names_for(table);
    const char *guard = source_constant(&names, "included");
    buffer_string(out, "/*\n");
    listing_add_description(out, table, " * ");
    if (flash)
        buffer_format(out, " * It stays in flash, so read its bytes with pgm_read_byte()%s.\n",
                      table->stream ? ", and its steps with pgm_read_word()" : "");
    buffer_format(out,
                  " * Include this file where the table is used.\n */\n#ifndef %s\n#define %s\n\n",
                  guard, guard);
    buffer_string(out, "#include <stddef.h>\n#include <stdint.h>\n\n");
    if (flash)
        buffer_format(out, "%s\n", C_PROGMEM);
    if (table->stream)
        c_add_stream(out, table, flash);
    else
        add_font(out, table, &names, flash);
    buffer_string(out, "\n#endif\n");
    source_names_free(&names);
}

bool export_c(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)notes;
    (void)error;
    add_header(out, table, false);
    return true;
}

bool export_arduino(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)error;
    add_header(out, table, true);
    c_note_size(table, notes);
    return true;
}
