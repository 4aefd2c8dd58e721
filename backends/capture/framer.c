/* Works out the strobes that a hex dump leaves out. */
#include "backends/capture/framer.h"

#include <string.h>
#include <strings.h>

#include "backends/opcodes.h"
#include "glyphs/base/number.h"

enum { RUN_MAX = 64 * 1024 };

static const Panel *panel_of(const Framer *framer)
{
    return framer->transcript->request.panel;
}

static bool is_hcms(const Framer *framer)
{
    return panel_of(framer)->part->family->protocol == PROTOCOL_HCMS;
}

static void send(Framer *framer, WordKind kind, const uint8_t *bytes, size_t size, int64_t line)
{
    if (kind == WORD_DOTS)
        framer->column = (uint8_t)((framer->column + size) % CELL_WIDTH);
    if (kind == WORD_CONTROL && size)
        framer->starting =
            bytes[0] & HCMS_WORD_1 ||
            (framer->starting && !(bytes[0] & panel_of(framer)->part->family->control_base));
    const Word word = {
        .kind = kind, .package = kind == WORD_LOAD ? framer->package : 0, .size = size};
    if (size || kind < WORD_LOAD)
        sim_obey(framer->transcript->sim, line, &word, bytes);
}

/* Copies of a command go to each package in turn, and digits go from left to right. */
static void add_load_byte(Framer *framer, uint8_t byte, int64_t line)
{
    const uint16_t modules = panel_of(framer)->modules;
    const unsigned opcode = (unsigned)byte >> LOAD_OPCODE_SHIFT;
    const uint8_t package = framer->package;
    if (opcode > LOAD_OPCODE_ADDRESS) {
        framer->copies = byte == framer->last_byte ? (uint8_t)((framer->copies + 1) % modules) : 0;
        framer->package = framer->copies;
    } else if (opcode == LOAD_OPCODE_ADDRESS) {
        if (byte <= framer->last_address)
            framer->package = (uint8_t)((package + 1) % modules);
        framer->last_address = byte;
    }
    send(framer, WORD_LOAD, &byte, 1, line);
    if (opcode > LOAD_OPCODE_ADDRESS)
        framer->package = package;
    if (byte == LOAD_CLEAR)
        framer->package = framer->last_address = 0;
    framer->last_byte = byte;
    framer->guessed |= modules > 1;
}

static size_t count_copies(const uint8_t *bytes, size_t size)
{
    size_t count = 0;
    while (count < size && bytes[count] == bytes[0])
        count++;
    return count;
}

/* A control word comes alone, or once for each IC. Where that many bytes could be whole digits,
 * it is one only between word 1 and waking. */
static bool is_control(const Framer *framer, const uint8_t *bytes, size_t size)
{
    return !framer->column && count_copies(bytes, size) == size &&
           (size == 1 || size == panel_zones(panel_of(framer))) &&
           (size % CELL_WIDTH || framer->starting || bytes[0] & HCMS_WORD_1);
}

/* No column sets bit 7, so bytes that do are word 1. Word 0 may then follow the whole digits. */
static void add_hcms_bytes(Framer *framer, const uint8_t *bytes, size_t size, int64_t line)
{
    framer->guessed = true;
    if (is_control(framer, bytes, size)) {
        send(framer, WORD_CONTROL, bytes, size, line);
        return;
    }
    const size_t zones = panel_zones(panel_of(framer));
    size_t head = !framer->column && bytes[0] & HCMS_WORD_1 ? count_copies(bytes, size) : 0;
    head = head < zones ? head : zones;
    size_t tail = (size - head) % CELL_WIDTH == 1 && zones % CELL_WIDTH != 1 ? 1 : zones;
    if (!head || size - head < tail || (size - head - tail) % CELL_WIDTH ||
        count_copies(bytes + size - tail, tail) < tail)
        tail = 0;
    send(framer, WORD_CONTROL, bytes, head, line);
    send(framer, WORD_DOTS, bytes + head, size - head - tail, line);
    send(framer, WORD_CONTROL, bytes + size - tail, tail, line);
}

/* Fewer lone bytes than make a digit are control words, and so are any before a longer line. */
static void end_run(Framer *framer, bool singly)
{
    const Buffer *run = &framer->run;
    singly = singly || (run->size < CELL_WIDTH && !framer->has_lines);
    for (size_t i = 0; singly && i < run->size; i++)
        add_hcms_bytes(framer, &run->data[i], 1, framer->run_line + (int64_t)i);
    if (!singly && run->size)
        add_hcms_bytes(framer, run->data, run->size, framer->run_line);
    buffer_truncate(&framer->run, 0);
}

void framer_add(Framer *framer, const uint8_t *bytes, size_t size, bool wrapped, int64_t line)
{
    if (!is_hcms(framer)) {
        for (size_t i = 0; i < size; i++)
            add_load_byte(framer, bytes[i], line);
    } else if (wrapped || (size == 1 && !framer->has_lines)) {
        if (!framer->run.size)
            framer->run_line = line;
        buffer_add(&framer->run, bytes, size);
        framer->has_lines |= wrapped;
        if (framer->run.size > RUN_MAX)
            end_run(framer, false);
    } else if (size) {
        end_run(framer, !framer->has_lines);
        framer->has_lines = true;
        add_hcms_bytes(framer, bytes, size, line);
    }
}

static bool is_said(const char *meaning, const char *start)
{
    return !strncasecmp(meaning, start, strlen(start));
}

bool framer_add_word(Framer *framer, const uint8_t *bytes, size_t size, const char *meaning,
                     int64_t line, Error *error)
{
    const Panel *panel = panel_of(framer);
    const bool blank = is_said(meaning, "BLANK"), dots = is_said(meaning, "dots");
    const bool reset = is_said(meaning, "reset");
    if (!reset && is_hcms(framer) != (blank || dots || is_said(meaning, "control")))
        return FAIL(error, "this is not a word of the %s; name the display with -p",
                    panel->part->name);
    end_run(framer, false);
    if (reset || blank) {
        send(framer,
             reset                            ? WORD_RESET
             : is_said(meaning, "BLANK high") ? WORD_BLANK
                                              : WORD_UNBLANK,
             NULL, 0, line);
        return true;
    }
    if (is_hcms(framer)) {
        send(framer, dots ? WORD_DOTS : WORD_CONTROL, bytes, size, line);
        return true;
    }
    int64_t package = 0;
    if (is_said(meaning, "package "))
        number_scan(meaning + strlen("package "), 0, &package);
    if (package < 0 || package >= panel->modules)
        return FAIL(error,
                    "this word is for package %s, and -n is %u; give -n the number of packages",
                    number_text(package, 0).text, panel->modules);
    framer->package = (uint8_t)package;
    for (size_t i = 0; i < size; i++)
        send(framer, WORD_LOAD, &bytes[i], 1, line);
    return true;
}

void framer_finish(Framer *framer)
{
    Buffer *notes = &framer->transcript->notes;
    end_run(framer, false);
    sim_check_power(framer->transcript->sim);
    notes_add(notes, "A hex dump has no times, so timing is not checked.");
    if (framer->guessed && is_hcms(framer))
        notes_add(notes,
                  "Bytes do not carry RS, so control words were told from dots by their "
                  "place; two spaces and 'control' or 'dots' after a line's bytes say which.");
    else if (framer->guessed)
        notes_add(notes, "Bytes do not say which package took them, so that was guessed from the "
                         "addresses; a VCD or --dry-run=words does say.");
    if (framer->column)
        notes_add(notes, "The columns do not make whole digits: %u left over.", framer->column);
}

void framer_free(Framer *framer)
{
    buffer_free(&framer->run);
}
