/* Says what bus words mean, be they ours or those of a captured driver. */
#include <string.h>

#include "backends/control.h"
#include "backends/opcodes.h"
#include "backends/words.h"
#include "glyphs/base/number.h"

enum { NO_ADDRESS = 0xFF };

Annotator annotator_for(const Panel *panel)
{
    return (Annotator){.part = panel->part, .modules = panel->modules};
}

void annotator_forget(Annotator *annotator)
{
    memset(annotator->address, NO_ADDRESS, sizeof annotator->address);
}

/* The place of the step that a word selects; 0, which is dark, if it selects none. */
static uint8_t find_step(const Step *steps, uint8_t count, uint8_t word)
{
    uint8_t mask = 0;
    for (uint8_t i = 0; i < count; i++)
        mask |= steps[i].bits;
    for (uint8_t i = 0; i < count; i++) {
        if ((word & mask) == steps[i].bits)
            return i;
    }
    return 0;
}

static Level add_brightness(const Family *family, uint8_t word, Buffer *out)
{
    const Level level = {find_step(family->duties, family->duty_count, word),
                         find_step(family->currents, family->current_count, word)};
    const NumberText percent = number_text(level_permille(family, level), 1);
    buffer_format(out, "brightness %s%%", percent.text);
    return level;
}

static void add_load_control(const Family *family, uint8_t word, Buffer *out)
{
    const uint8_t lamp_test = family->lamp_test_word;
    if ((word & family->control_base) != family->control_base)
        buffer_string(out, "not a control word of this part");
    else if ((word & ~family->prescale_bits) == family->sleep_word)
        buffer_string(out, "sleep");
    else if (lamp_test && (word & lamp_test) == lamp_test)
        buffer_string(out, "lamp test");
    else if (add_brightness(family, word, out).current + 1 < family->current_count)
        buffer_string(out, ", low current");
    if (word & family->prescale_bits)
        buffer_string(out, ", prescaler on");
}

static void add_load_word(Annotator *annotator, uint8_t package, uint8_t byte, Buffer *out)
{
    const Family *family = annotator->part->family;
    const unsigned opcode = (unsigned)byte >> LOAD_OPCODE_SHIFT;
    const unsigned banks = family->height / family->address_rows;
    uint8_t *address = &annotator->address[package], *row = &annotator->row[package];

    if (opcode == LOAD_OPCODE_CONTROL) {
        add_load_control(family, byte, out);
    } else if (byte == LOAD_CLEAR) {
        *address = *row = 0;
        buffer_string(out, "clear");
    } else if (opcode == LOAD_OPCODE_ADDRESS) {
        /* A0 and B0 are both digit 0, and the MSGK60 ignores D3 as well. */
        *address = byte & (banks > 1 ? 0x07 : 0x0F);
        *row = 0;
        buffer_format(out, "digit %u", *address / banks);
        if (banks > 1)
            buffer_format(out, ", from row %u", *address % banks * family->address_rows);
    } else if (opcode == LOAD_OPCODE_CLEAR ||
               (family->packing == PACKING_ROWS && opcode > (banks > 1 ? 3 : 0))) {
        buffer_string(out, "not a word of this part");
    } else {
        const unsigned place = family->packing == PACKING_ROW_OPCODES ? opcode : (*row)++;
        const Cell cell = {{byte & CELL_ROW_MASK}};
        if (*address == NO_ADDRESS)
            buffer_string(out, "digit ? row ?  ");
        else
            buffer_format(out, "digit %u row %u  ", *address / banks,
                          *address % banks * family->address_rows + place);
        for (int x = 0; x < CELL_WIDTH; x++)
            buffer_byte(out, cell_dot(&cell, x, 0) ? '#' : '.');
    }
}

static void add_hcms_control(const Family *family, uint8_t word, Buffer *out)
{
    if (word & HCMS_WORD_1) {
        buffer_format(out, "control word 1: %s mode, prescaler %s",
                      word & HCMS_SIMULTANEOUS ? "simultaneous" : "serial",
                      word & family->prescale_bits ? "on" : "off");
        return;
    }
    buffer_string(out, "control word 0: ");
    if (!(word & family->control_base)) {
        buffer_string(out, "sleep");
        return;
    }
    const Level level = add_brightness(family, word, out);
    const NumberText peak = number_text(family->currents[level.current].amount, 3);
    buffer_format(out, ", %u cycles at %s mA", family->duties[level.duty].amount, peak.text);
}

/* A run of one word, which is how a chain is set, is explained once. */
static void add_hcms_controls(const Family *family, const uint8_t *bytes, size_t size, Buffer *out)
{
    for (size_t i = 0; i < size; i++) {
        if (i && bytes[i] == bytes[i - 1])
            continue;
        if (i)
            buffer_string(out, "; ");
        add_hcms_control(family, bytes[i], out);
    }
}

static void add_hcms_dots(size_t size, Buffer *out)
{
    const bool whole = size % CELL_WIDTH == 0;
    const size_t count = whole ? size / CELL_WIDTH : size;
    buffer_format(out, "dots: %zu %s%s", count, whole ? "digit" : "column", count == 1 ? "" : "s");
}

void annotator_add(Annotator *annotator, const Word *word, const uint8_t *bytes, Buffer *out)
{
    if (word->size)
        buffer_hex(out, bytes, word->size);
    else
        buffer_string(out, "--");
    buffer_string(out, "  ");

    switch (word->kind) {
    case WORD_RESET:
        memset(annotator->address, 0, sizeof annotator->address);
        memset(annotator->row, 0, sizeof annotator->row);
        buffer_string(out, "reset");
        break;
    case WORD_BLANK:
        buffer_string(out, "BLANK high");
        break;
    case WORD_UNBLANK:
        buffer_string(out, "BLANK low");
        break;
    case WORD_LOAD:
        if (annotator->modules > 1)
            buffer_format(out, "package %u: ", word->package);
        if (word->size)
            add_load_word(annotator, word->package, bytes[0], out);
        break;
    case WORD_CONTROL:
        add_hcms_controls(annotator->part->family, bytes, word->size, out);
        break;
    case WORD_DOTS:
        add_hcms_dots(word->size, out);
        break;
    }
    buffer_byte(out, '\n');
}
