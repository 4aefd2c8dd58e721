/* The encoder for HCMS chains, which are one long shift register. */
#include <string.h>

#include "backends/encoder.h"
#include "backends/opcodes.h"
#include "backends/power.h"

/* A copy for each IC reaches them all, whether they are in serial or simultaneous mode. */
static void add_control(const Panel *panel, uint8_t word, Words *words)
{
    words_add_copies(words, WORD_CONTROL, word, panel_zones(panel));
}

/* The ICs may have been left in simultaneous mode, where data ripples through them all. */
static void add_serial_mode(size_t ics, Words *words)
{
    words_add_copies(words, WORD_CONTROL, HCMS_WORD_1, ics)->slow = true;
}

static void add_prescale(const Panel *panel, bool on, Words *words)
{
    add_control(panel, HCMS_WORD_1 | (on ? panel->part->family->prescale_bits : 0), words);
}

static void add_if_wired(const Panel *panel, Signal signal, WordKind kind, Words *words)
{
    if (panel_wired(panel, signal))
        words_add(words, kind, 0, NULL, 0);
}

/* Shifts the frame's last `count` digits in from the right. */
static void add_dots(const Frame *frame, uint16_t count, Words *words)
{
    uint8_t columns[FRAME_DIGITS_MAX * CELL_WIDTH];
    size_t size = 0;
    for (int i = frame->digits - count; i < frame->digits; i++)
        for (int x = 0; x < CELL_WIDTH; x++)
            columns[size++] = cell_column(&frame->cells[i], x);
    if (size)
        words_add(words, WORD_DOTS, 0, columns, size);
}

/* The fewest digits that, shifted in, make one frame of the other. */
static uint16_t shift_between(const Frame *old, const Frame *next)
{
    uint16_t shift = 0;
    while (shift < next->digits && memcmp(&old->cells[shift], next->cells,
                                          (size_t)(next->digits - shift) * sizeof(Cell)) != 0)
        shift++;
    return shift;
}

/* The chain stays dark until its random dots have been replaced. */
static void add_first_scene(const Panel *panel, const Scene *scene, Words *words)
{
    const Family *family = panel->part->family;
    add_if_wired(panel, SIGNAL_BLANK, WORD_BLANK, words);
    add_if_wired(panel, SIGNAL_RST, WORD_RESET, words);
    add_serial_mode(panel_zones(panel), words);
    if (scene->control.prescale)
        add_prescale(panel, true, words);
    if (!panel_wired(panel, SIGNAL_RST))
        add_control(panel, family->sleep_word, words);
    add_dots(&scene->frame, scene->frame.digits, words);
    add_control(panel, control_word(family, &scene->control), words);
    if (!scene->control.blank)
        add_if_wired(panel, SIGNAL_BLANK, WORD_UNBLANK, words);
}

void encoder_hcms(const Panel *panel, const Scene *old, const Scene *next, Words *words)
{
    if (!old) {
        add_first_scene(panel, next, words);
        return;
    }
    /* The dots change under the dimmer of the two controls, which is safe for both frames. */
    const Family *family = panel->part->family;
    const Control *from = &old->control, *to = &next->control;
    const uint8_t word = control_word(family, to);
    const bool changes = word != control_word(family, from);
    const bool dims = power_weight(family, to) <= power_weight(family, from);

    if (to->blank && !from->blank)
        add_if_wired(panel, SIGNAL_BLANK, WORD_BLANK, words);
    if (to->prescale != from->prescale)
        add_prescale(panel, to->prescale, words);
    if (changes && dims)
        add_control(panel, word, words);
    add_dots(&next->frame, shift_between(&old->frame, &next->frame), words);
    if (changes && !dims)
        add_control(panel, word, words);
    if (from->blank && !to->blank)
        add_if_wired(panel, SIGNAL_BLANK, WORD_UNBLANK, words);
}

/* The dot register is the same in either mode, so clearing it needs no control word. */
void encoder_hcms_adjust(const Panel *panel, const Adjustment *adjustment, bool blanked,
                         Words *words)
{
    const Control *control = &adjustment->control;
    if (blanked || control->blank)
        add_if_wired(panel, SIGNAL_BLANK, WORD_BLANK, words);
    if (adjustment->word || control->prescale)
        add_serial_mode(panel_zones(panel), words);
    if (control->prescale)
        add_prescale(panel, true, words);
    if (adjustment->clear)
        words_add_copies(words, WORD_DOTS, 0, (size_t)panel_digits(panel) * CELL_WIDTH);
    if (adjustment->word)
        add_control(panel, control_word(panel->part->family, control), words);
    if (adjustment->unblank)
        add_if_wired(panel, SIGNAL_BLANK, WORD_UNBLANK, words);
}

void encoder_hcms_darken(const Panel *panel, size_t ics, Words *words)
{
    add_if_wired(panel, SIGNAL_BLANK, WORD_BLANK, words);
    add_serial_mode(ics, words);
    words_add_copies(words, WORD_CONTROL, panel->part->family->sleep_word, ics);
}
