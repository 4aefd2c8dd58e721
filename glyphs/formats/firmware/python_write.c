/* Writes a table as a Python module that imports nothing. */
#include <inttypes.h>
#include <string.h>

#include "glyphs/formats/firmware/listing.h"

static const Syntax SYNTAX = {.indent = "    ",
                              .comment = {"# ", "# ", ""},
                              .bytes = {"", NULL, ","},
                              .pair = {"(", ", ", "),"},
                              .constant = {"", " = ", ""}};

static void add_array(Buffer *out, const ExportTable *table)
{
    buffer_format(out, "\n%s = bytes([\n", table->identifier);
    listing_add_array(out, table, &SYNTAX, NULL);
    buffer_string(out, "])\n");
}

static void add_font(Buffer *out, const ExportTable *table)
{
    const char *identifier = table->identifier;
    SourceNames names = source_names_for(table);
    const char *size = source_constant(&names, "glyph bytes");
    const char *runs = source_constant(&names, "runs");
    listing_add_constant(out, &SYNTAX, source_constant(&names, "glyph count"), table->count);
    listing_add_constant(out, &SYNTAX, size, layout_size(&table->layout, table->height));
    listing_add_places(out, table, &SYNTAX, &names, identifier);
    add_array(out, table);

    buffer_format(
        out, "\n# Consecutive characters: the first, the last, and the first's place.\n%s = (\n",
        runs);
    for (SourceRun run = {0}; source_next_run(table, &run);)
        buffer_format(out, "    (0x%04" PRIX32 ", 0x%04" PRIX32 ", %zu),\n", run.first, run.last,
                      run.place);
    const char *place = strcmp(identifier, "place") ? "place" : "at"; /* not to hide the table */
    buffer_format(out,
                  ")\n\n\ndef %s_glyph(%s):\n"
                  "    \"\"\"The bytes of the glyph at a place in the table.\"\"\"\n"
                  "    return %s[%s * %s:(%s + 1) * %s]\n",
                  identifier, place, identifier, place, size, place, size);
    buffer_format(
        out,
        "\n\ndef %s_find(character):\n"
        "    \"\"\"The bytes of a character or a code point, or None if there are none.\"\"\"\n"
        "    code = ord(character) if isinstance(character, str) else character\n"
        "    for first, last, place in %s:\n"
        "        if first <= code <= last:\n"
        "            return %s_glyph(place + code - first)\n"
        "    return None\n",
        identifier, runs, identifier);
    source_names_free(&names);
}

bool export_python(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)notes;
    (void)error;
    listing_add_description(out, table, "# ");
    buffer_byte(out, '\n');
    if (!table->stream) {
        add_font(out, table);
        return true;
    }
    listing_add_actions(out, table, &SYNTAX);
    add_array(out, table);
    buffer_format(out, "\n%s_steps = (\n", table->identifier);
    listing_add_steps(out, table, &SYNTAX);
    buffer_string(out, ")\n");
    return true;
}
