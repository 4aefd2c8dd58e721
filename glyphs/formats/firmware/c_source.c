/* The pieces of C that several formats have. */
#include "glyphs/formats/firmware/c_source.h"

enum { AVR_ARRAY_MAX = 32767, STEP_BYTES = 4 };

const Syntax C_SYNTAX = {.indent = "    ",
                         .comment = {"/* ", "   ", " */"},
                         .bytes = {"", NULL, ","},
                         .pair = {"{", ", ", "},"},
                         .constant = {"#define ", " ", ""}};

const char C_MAY_BE_UNUSED[] = "#ifdef __GNUC__\n__attribute__((unused))\n#endif\n";

const char C_PROGMEM[] = "#if defined(__AVR__)\n"
                         "#include <avr/pgmspace.h>\n"
                         "#elif defined(ARDUINO)\n"
                         "#include <Arduino.h>\n"
                         "#endif\n"
                         "#ifndef PROGMEM\n"
                         "#define PROGMEM\n"
                         "#endif\n";

void c_add_stream(Buffer *out, const ExportTable *table, bool flash)
{
    const char *place = flash ? " PROGMEM" : "";
    const size_t steps = listing_step_count(table->stream);
    SourceNames names = source_names_for(table);
    listing_add_constant(out, &C_SYNTAX, source_constant(&names, "step count"), steps);
    source_names_free(&names);
    buffer_byte(out, '\n');
    listing_add_actions(out, table, &C_SYNTAX);
    buffer_format(out, "\n%sstatic const uint8_t %s[%zu]%s = {\n", C_MAY_BE_UNUSED,
                  table->identifier, source_size(table), place);
    listing_add_array(out, table, &C_SYNTAX, NULL);
    buffer_format(out, "};\n\n%sstatic const uint16_t %s_steps[%zu][2]%s = {\n", C_MAY_BE_UNUSED,
                  table->identifier, steps, place);
    listing_add_steps(out, table, &C_SYNTAX);
    buffer_string(out, "};\n");
}

void c_note_size(const ExportTable *table, Buffer *notes)
{
    const size_t size =
        source_size(table) + (table->stream ? STEP_BYTES * listing_step_count(table->stream) : 0);
    if (size > AVR_ARRAY_MAX)
        notes_add(notes,
                  "this takes %zu bytes of flash, which is more than an Uno has, and than an array "
                  "may have on any AVR; use a 32-bit board, or export less",
                  size);
}
