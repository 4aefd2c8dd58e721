/* Writes yaff. What was read and not changed goes back as it was spelled. */
#include <inttypes.h>
#include <string.h>

#include "glyphs/base/file.h"
#include "glyphs/formats/yaff.h"

void yaff_start(Font *font)
{
    font_set(font, "yaff", "1.0");
    font_set(font, "encoding", "unicode"); /* monobit leaves glyphs unencoded without it */
}

static bool needs_quotes(const char *line, size_t length)
{
    return !length || strchr(" \t:.@", line[0]) || strchr(" \t:", line[length - 1]) ||
           (length == 1 && line[0] == '-') || (line[0] == '"' && line[length - 1] == '"');
}

/* yaff has no way to write a control character, and a file with one could not be read again. */
static void write_text(const char *text, size_t length, bool quoted, Buffer *out)
{
    buffer_string(out, quoted ? "\"" : "");
    for (size_t i = 0; i < length; i++) {
        const uint8_t byte = (uint8_t)text[i];
        if ((byte < ' ' && byte != '\t') || byte == 0x7F)
            text_add_code(out, CODE_REPLACEMENT);
        else
            buffer_byte(out, byte);
    }
    buffer_string(out, quoted ? "\"" : "");
}

static void start_paragraph(Buffer *out)
{
    if (out->size > 1 && out->data[out->size - 2] != '\n')
        buffer_byte(out, '\n');
}

static void write_property(const Property *property, Buffer *out)
{
    if (property->comment) {
        start_paragraph(out);
        buffer_string(out, property->comment);
    }
    if (property->source) {
        buffer_string(out, property->source);
        return;
    }
    const bool several = strchr(property->value, '\n') != NULL;
    buffer_format(out, "%s:", property->key);
    for (const char *line = property->value;; line++) {
        const size_t length = strcspn(line, "\n");
        buffer_string(out, several ? "\n    " : " ");
        write_text(line, length, needs_quotes(line, length), out);
        line += length;
        if (!*line)
            break;
    }
    buffer_byte(out, '\n');
}

static void write_label(const Label *label, Buffer *out)
{
    if (label->kind == LABEL_NAME)
        write_text(label->text, strlen(label->text), true, out);
    else if (label->text)
        buffer_string(out, label->text);
    else
        buffer_format(out, "u+%04" PRIx32, label->code);
    buffer_string(out, ":\n");
}

static void write_rows(const Glyph *glyph, Buffer *out)
{
    const size_t width = (size_t)glyph->box.width;
    if (!width || !glyph->box.height) {
        buffer_string(out, "    -\n");
        return;
    }
    for (int y = 0; y < glyph->box.height; y++) {
        uint8_t *line = buffer_extend(out, width + 5);
        memset(line, ' ', 4);
        for (size_t x = 0; x < width; x++)
            line[4 + x] = glyph->rows[y] & GLYPH_LEFT_DOT >> x ? '@' : '.';
        line[4 + width] = '\n';
    }
}

static void write_glyph(const Glyph *glyph, Buffer *out)
{
    if (glyph->comment)
        buffer_string(out, glyph->comment);
    for (size_t i = 0; i < glyph->label_count; i++)
        write_label(&glyph->labels[i], out);
    if (!glyph->label_count)
        buffer_string(out, ":\n");
    write_rows(glyph, out);

    const int up = -glyph->box.top - glyph->box.height;
    if (glyph->box.left || up || glyph->properties)
        buffer_byte(out, '\n');
    if (glyph->box.left)
        buffer_format(out, "    left-bearing: %d\n", glyph->box.left);
    if (up)
        buffer_format(out, "    shift-up: %d\n", up);
    if (glyph->properties)
        buffer_string(out, glyph->properties);
}

/* Stops soon after the text passes `limit` bytes. */
static void write_font(const Font *font, size_t limit, Buffer *out)
{
    buffer_string(out, font->preamble ? font->preamble : "");
    for (size_t i = 0; i < font->properties.count; i++)
        write_property(&font->properties.items[i], out);
    for (size_t slot = 0; slot < font->slot_count && out->size <= limit; slot++) {
        if (font->slots[slot]) {
            start_paragraph(out);
            write_glyph(font->slots[slot], out);
        }
    }
    if (font->postscript) {
        start_paragraph(out);
        buffer_string(out, font->postscript);
    }
}

void yaff_write(const Font *font, Buffer *out)
{
    write_font(font, SIZE_MAX, out);
}

bool yaff_write_within_limit(const Font *font, Buffer *out, Error *error)
{
    write_font(font, FILE_SIZE_MAX, out);
    return out->size <= FILE_SIZE_MAX ||
           FAIL(error, "the file would be larger than the limit of 16 MiB");
}
