/* Writes a table as C that is also C++, and that compiles alone or included. */
#include <inttypes.h>
#include <string.h>

#include "glyphs/formats/source.h"

/* Clang warns of an inline function that is not used, unless it comes from a header. */
static const char MAY_BE_UNUSED[] = "#ifdef __GNUC__\n__attribute__((unused))\n#endif\n";

static void add_named_constants(Buffer *out, const ExportTable *table, SourceNames *names)
{
    const size_t start = out->size;
    for (size_t i = 0; i < table->count; i++) {
        if (!table->entries[i].name)
            continue;
        if (out->size == start)
            buffer_format(out, "\n/* The places of the named glyphs, for %s_glyph(). */\n",
                          table->identifier);
        buffer_format(out, "#define %s %zu\n", source_constant(names, table->entries[i].name), i);
    }
}

static void add_array(Buffer *out, const ExportTable *table)
{
    buffer_format(out, "\nstatic const uint8_t %s[%zu] = {\n", table->identifier,
                  table->count * layout_size(&table->layout, table->height));
    for (size_t i = 0; i < table->count; i++) {
        buffer_string(out, i ? "\n    /* " : "    /* ");
        source_add_label(out, &table->entries[i]);
        buffer_byte(out, '\n');
        source_add_picture(out, table, &table->entries[i].cell, "       ");
        buffer_truncate(out, out->size - 1);
        buffer_string(out, " */\n    ");
        source_add_bytes(out, table, &table->entries[i].cell);
        buffer_string(out, ",\n");
    }
    buffer_string(out, "};\n");
}

static void add_run(Buffer *out, const char *identifier, const SourceRun *run)
{
    if (run->count == 1) {
        buffer_format(out, "    if (code == 0x%04" PRIX32 ")\n        return %s_glyph(%zu);\n",
                      run->first, identifier, run->place);
        return;
    }
    buffer_string(out, "    if (");
    if (run->first) /* a comparison of an unsigned number with 0 draws a warning */
        buffer_format(out, "code >= 0x%04" PRIX32 " && ", run->first);
    buffer_format(
        out, "code <= 0x%04" PRIX32 ")\n        return %s_glyph((size_t)(code - 0x%04" PRIX32 ")",
        run->last, identifier, run->first);
    if (run->place)
        buffer_format(out, " + %zu", run->place);
    buffer_string(out, ");\n");
}

static void add_functions(Buffer *out, const ExportTable *table, const char *size)
{
    const char *identifier = table->identifier;
    const char *place = strcmp(identifier, "place") ? "place" : "at";
    buffer_format(out,
                  "\n/* The bytes of the glyph at a place in the table. */\n%s"
                  "static inline const uint8_t *%s_glyph(size_t %s)\n"
                  "{\n    return &%s[%s * %s];\n}\n",
                  MAY_BE_UNUSED, identifier, place, identifier, place, size);
    SourceRun run = {0};
    if (!source_next_run(table, &run))
        return;
    buffer_format(out,
                  "\n/* The bytes of a Unicode character, or NULL if the table lacks it. */\n%s"
                  "static inline const uint8_t *%s_find(uint32_t code)\n{\n",
                  MAY_BE_UNUSED, identifier);
    do
        add_run(out, identifier, &run);
    while (source_next_run(table, &run));
    buffer_string(out, "    return NULL;\n}\n");
}

bool export_c(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)notes;
    if (!source_check_identifier(table->identifier, error))
        return false;
    SourceNames names = source_names_for(table);
    const char *guard = source_constant(&names, "included");
    const char *size = source_constant(&names, "glyph bytes");
    buffer_string(out, "/*\n");
    source_add_description(out, table, " * ");
    buffer_format(out,
                  " * Include this file where the table is used.\n */\n#ifndef %s\n#define %s\n\n",
                  guard, guard);
    buffer_string(out, "#include <stddef.h>\n#include <stdint.h>\n\n");
    buffer_format(out, "#define %s %zu\n", source_constant(&names, "glyph count"), table->count);
    buffer_format(out, "#define %s %zu\n", size, layout_size(&table->layout, table->height));
    add_named_constants(out, table, &names);
    add_array(out, table);
    add_functions(out, table, size);
    buffer_string(out, "\n#endif\n");
    source_names_free(&names);
    return true;
}
