/* The registers of the HCMS-29xx and HCMS-39xx. */
#include "backends/sim/hcms_chain.h"

enum {
    IC_BITS = 160,
    SELECTS_WORD_1 = 0x80,
    WORD_0_AWAKE = 0x40,
    WORD_1_RESERVED = 0x7C,
    WORD_1_PRESCALE = 0x02,
    WORD_1_SIMULTANEOUS = 0x01,
};

static const char RULE_RESERVED[] = "reserved bits";
static const char RULE_NOISE[] = "lit before the dots were loaded";

static bool ring_bit(const DotRing *ring, unsigned place)
{
    return ring->bytes[place / 8] >> place % 8 & 1;
}

static void set_word_0(const Family *family, HcmsIc *ic, uint8_t word)
{
    ic->zone.word = word;
    ic->zone.known = true;
    ic->zone.control.mode = word & WORD_0_AWAKE ? MODE_ON : MODE_SLEEP;
    zone_find_level(family, word & (WORD_0_AWAKE - 1), &ic->zone.control.level);
}

static void set_word_1(HcmsIc *ic, uint8_t word)
{
    ic->zone.control.prescale = word & WORD_1_PRESCALE;
    ic->simultaneous = word & WORD_1_SIMULTANEOUS;
    ic->mode_known = true;
}

void hcms_chain_power_up(HcmsChain *chain, const Panel *panel, Judge *judge)
{
    uint16_t count = panel_zones(panel);
    *chain = (HcmsChain){.family = panel->part->family,
                         .judge = judge,
                         .ic_count = count,
                         .bit_count = (uint16_t)(count * IC_BITS)};
    for (int i = 0; i < chain->bit_count / 8; i++)
        chain->dots.bytes[i] = judge_noise(judge);
    chain->latched = chain->dots;
    for (uint16_t i = 0; i < count; i++) {
        HcmsIc *ic = &chain->ics[i];
        ic->shift = judge_noise(judge) & (SELECTS_WORD_1 - 1);
        set_word_0(chain->family, ic, ic->shift);
        set_word_1(ic, judge_noise(judge));
        ic->zone.known = ic->mode_known = false;
    }
}

void hcms_chain_forget(HcmsChain *chain)
{
    chain->dots = chain->latched = (DotRing){0};
    for (uint16_t i = 0; i < chain->ic_count; i++)
        chain->ics[i] = (HcmsIc){.zone = zone_unknown(chain->family), .unseen = 0xFF};
}

void hcms_chain_reset(HcmsChain *chain)
{
    for (uint16_t i = 0; i < chain->ic_count; i++) {
        chain->ics[i].shift = chain->ics[i].unseen = 0;
        set_word_0(chain->family, &chain->ics[i], 0);
        set_word_1(&chain->ics[i], 0);
    }
    chain->was_reset = true;
    chain->din_ripple = chain->inner_ripple = 0;
}

/* A capture with no reset in it may have begun after the dots were loaded. */
static void check_noise_is_dark(HcmsChain *chain)
{
    if (chain->blank || chain->noise_reported ||
        !(chain->was_reset || judge_is_exact(chain->judge)))
        return;
    int unloaded = chain->bit_count - chain->latched.loaded;
    for (int i = 0; i * IC_BITS < unloaded; i++) {
        const Zone *zone = &chain->ics[i].zone;
        if (zone->known && zone->control.mode == MODE_ON && zone->control.level.duty > 0) {
            judge_fault(chain->judge, RULE_NOISE, "%d of the %u bits are still random", unloaded,
                        chain->bit_count);
            chain->noise_reported = true;
            return;
        }
    }
}

void hcms_chain_blank(HcmsChain *chain, bool blank)
{
    chain->blank = blank;
    check_noise_is_dark(chain);
}

/* From power-up any IC may be in simultaneous mode; a capture is held only to what it shows. */
static void measure_ripple(HcmsChain *chain)
{
    uint16_t run = 0;
    for (uint16_t place = 1; place <= chain->ic_count; place++) {
        const HcmsIc *ic = &chain->ics[chain->ic_count - place];
        bool passes = ic->mode_known ? ic->simultaneous : judge_is_exact(chain->judge);
        run = passes ? run + 1 : 0;
        if (run == place)
            chain->din_ripple = run;
        else if (run > chain->inner_ripple)
            chain->inner_ripple = run;
    }
}

void hcms_chain_select(HcmsChain *chain, bool control)
{
    chain->control_selected = control;
    chain->window_bits = 0;
    chain->din_ripple = chain->inner_ripple = 0;
    if (control)
        measure_ripple(chain);
}

static void shift_control(HcmsChain *chain, bool bit)
{
    bool unseen = false;
    for (int i = chain->ic_count - 1; i >= 0; i--) {
        HcmsIc *ic = &chain->ics[i];
        bool out = ic->simultaneous ? bit : ic->shift >> 7;
        bool out_unseen = ic->simultaneous ? unseen : ic->unseen >> 7;
        ic->shift = (uint8_t)(ic->shift << 1 | bit);
        ic->unseen = (uint8_t)(ic->unseen << 1 | unseen);
        bit = out;
        unseen = out_unseen;
    }
}

static void shift_dots(DotRing *ring, uint16_t bit_count, bool bit)
{
    uint8_t *byte = &ring->bytes[ring->head / 8];
    unsigned place = ring->head % 8U;
    *byte = (uint8_t)((*byte & ~(1U << place)) | (unsigned)bit << place);
    if (++ring->head == bit_count)
        ring->head = 0;
    if (ring->loaded < bit_count)
        ring->loaded++;
}

void hcms_chain_deselect(HcmsChain *chain)
{
    if (chain->window_bits >= 8)
        judge_word(chain->judge, chain->control_selected ? WORD_CONTROL : WORD_DOTS, 0,
                   chain->window, chain->window_bits / 8);
    chain->window_bits = 0;
}

void hcms_chain_shift(HcmsChain *chain, bool bit)
{
    if (chain->control_selected)
        shift_control(chain, bit);
    else
        shift_dots(&chain->dots, chain->bit_count, bit);

    if (chain->window_bits == 8 * sizeof chain->window)
        hcms_chain_deselect(chain);
    uint8_t *byte = &chain->window[chain->window_bits++ / 8];
    *byte = (uint8_t)(*byte << 1 | bit);
}

void hcms_chain_latch(HcmsChain *chain)
{
    if (!chain->control_selected) {
        chain->latched = chain->dots;
        return;
    }
    uint8_t bad_word = 0;
    for (uint16_t i = 0; i < chain->ic_count; i++) {
        HcmsIc *ic = &chain->ics[i];
        if (ic->unseen)
            continue;
        if (!(ic->shift & SELECTS_WORD_1)) {
            set_word_0(chain->family, ic, ic->shift);
            continue;
        }
        set_word_1(ic, ic->shift);
        if (ic->shift & WORD_1_RESERVED)
            bad_word = ic->shift;
    }
    if (bad_word)
        judge_fault(chain->judge, RULE_RESERVED, "control word 1 is %02X, and D2 to D6 must be low",
                    bad_word);
    check_noise_is_dark(chain);
}

bool hcms_chain_dout(const HcmsChain *chain, bool din)
{
    if (!chain->control_selected)
        return ring_bit(&chain->dots, chain->dots.head);
    for (uint16_t i = 0; i < chain->ic_count; i++) {
        if (!chain->ics[i].simultaneous)
            return chain->ics[i].shift >> 7;
    }
    return din;
}

/* The first bit of a column has no LED; the rest run from the bottom row up. */
void hcms_chain_dots(const HcmsChain *chain, Frame *frame)
{
    unsigned place = chain->latched.head;
    for (int column = 0; column < chain->bit_count / 8; column++) {
        uint8_t *rows = frame->cells[column / CELL_WIDTH].rows;
        for (int row = 7; row >= 0; row--) {
            if (row < frame->height)
                rows[row] = (uint8_t)(rows[row] << 1 | ring_bit(&chain->latched, place));
            if (++place == chain->bit_count)
                place = 0;
        }
    }
}

uint32_t hcms_chain_unwritten(const HcmsChain *chain)
{
    uint32_t bits = (uint32_t)chain->bit_count - chain->latched.loaded;
    return bits - (bits + 7) / 8;
}
