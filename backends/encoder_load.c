/* The encoder for parts that take one byte under each LOAD strobe. */
#include "backends/encoder.h"
#include "backends/opcodes.h"
#include "backends/power.h"

/* Where the bytes of one digit go. */
typedef struct {
    const Family *family;
    uint8_t package, address;
    Words *words;
} Target;

static Target target_of(const Panel *panel, uint16_t digit, Words *words)
{
    const Part *part = panel->part;
    const Family *family = part->family;
    const int banks = family->height / family->address_rows;
    return (Target){family, (uint8_t)(digit / part->digits),
                    (uint8_t)(family->first_address + digit % part->digits * banks), words};
}

static void add_byte(const Target *target, uint8_t byte)
{
    words_add(target->words, WORD_LOAD, target->package, &byte, 1);
}

static void add_to_all(const Panel *panel, uint8_t byte, Words *words)
{
    for (uint16_t package = 0; package < panel->modules; package++)
        words_add(words, WORD_LOAD, (uint8_t)package, &byte, 1);
}

static bool row_changes(const Cell *old, const Cell *next, int y)
{
    return !old || old->rows[y] != next->rows[y];
}

static bool row_loses(const Cell *old, const Cell *next, int y)
{
    return cell_count(&(Cell){{next->rows[y]}}) < cell_count(&(Cell){{old->rows[y]}});
}

/* Rows that carry their number can go in any order, and alone. */
static void add_numbered_rows(const Target *target, const Cell *old, const Cell *next, bool tight)
{
    add_byte(target, target->address);
    for (int pass = 0; pass < 2; pass++) {
        for (int y = 0; y < target->family->height; y++) {
            const bool early = tight && row_loses(old, next, y);
            if (row_changes(old, next, y) && early == (pass == 0))
                add_byte(target, (uint8_t)(y << LOAD_OPCODE_SHIFT | next->rows[y]));
        }
    }
}

/* The SCE578x lets a run of rows stop early. The MSGK60, with two addresses to its digit, makes
 * no such promise. */
static void add_running_rows(const Target *target, const Cell *old, const Cell *next)
{
    const int height = target->family->height, span = target->family->address_rows;
    for (int top = 0; top < height; top += span) {
        int count = span;
        while (count && !row_changes(old, next, top + count - 1))
            count--;
        if (!count)
            continue;
        if (span < height)
            count = span;
        add_byte(target, (uint8_t)(target->address + top / span));
        for (int y = top; y < top + count; y++)
            add_byte(target, next->rows[y]);
    }
}

static void add_digit(const Target *target, const Cell *old, const Cell *next, bool tight)
{
    if (target->family->packing == PACKING_ROW_OPCODES)
        add_numbered_rows(target, old, next, tight);
    else
        add_running_rows(target, old, next);
}

/* Whether some mix of old and new rows would pass the power limit. */
static bool is_tight(const Panel *panel, const Frame *old, const Frame *next,
                     const Control *control)
{
    Frame fullest = *next;
    for (uint16_t i = 0; i < next->digits; i++) {
        for (int y = 0; y < next->height; y++) {
            if (row_loses(&old->cells[i], &next->cells[i], y))
                fullest.cells[i].rows[y] = old->cells[i].rows[y];
        }
    }
    return !power_allows(panel, &fullest, control);
}

/* Digits go in order, but where power is tight those that lose dots go first. */
static void add_changes(const Panel *panel, const Frame *old, const Frame *next,
                        const Control *control, Words *words)
{
    const bool tight = is_tight(panel, old, next, control);
    for (int pass = 0; pass < 2; pass++) {
        for (uint16_t i = 0; i < next->digits; i++) {
            const Cell *from = &old->cells[i], *to = &next->cells[i];
            const bool early = tight && cell_count(to) < cell_count(from);
            if (!cell_equal(from, to) && early == (pass == 0)) {
                const Target target = target_of(panel, i, words);
                add_digit(&target, from, to, tight);
            }
        }
    }
}

static void add_first_scene(const Panel *panel, const Scene *scene, Words *words)
{
    if (panel_wired(panel, SIGNAL_RST))
        words_add(words, WORD_RESET, 0, NULL, 0);
    add_to_all(panel, LOAD_CLEAR, words);
    add_to_all(panel, control_word(panel->part->family, &scene->control), words);
    for (uint16_t i = 0; i < scene->frame.digits; i++) {
        const Target target = target_of(panel, i, words);
        add_digit(&target, NULL, &scene->frame.cells[i], false);
    }
}

void encoder_load(const Panel *panel, const Scene *old, const Scene *next, Words *words)
{
    if (!old) {
        add_first_scene(panel, next, words);
        return;
    }
    /* The dots change under the dimmer of the two controls, which is safe for both frames. */
    const Family *family = panel->part->family;
    const uint8_t word = control_word(family, &next->control);
    const bool changes = word != control_word(family, &old->control);
    const bool dims = power_weight(family, &next->control) <= power_weight(family, &old->control);
    if (changes && dims)
        add_to_all(panel, word, words);
    add_changes(panel, &old->frame, &next->frame, dims ? &next->control : &old->control, words);
    if (changes && !dims)
        add_to_all(panel, word, words);
}

/* The dots go first, so that a brighter word never lights them. */
void encoder_load_adjust(const Panel *panel, const Adjustment *adjustment, Words *words)
{
    if (adjustment->clear)
        add_to_all(panel, LOAD_CLEAR, words);
    if (adjustment->word)
        add_to_all(panel, control_word(panel->part->family, &adjustment->control), words);
}
