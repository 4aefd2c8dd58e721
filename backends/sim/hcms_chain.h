/* A chain of HCMS driver ICs: one long dot register, and a control register in each. */
#ifndef LEDGLYPH_HCMS_CHAIN_H
#define LEDGLYPH_HCMS_CHAIN_H

#include "backends/sim/judge.h"

enum { HCMS_CHAIN_BYTES_MAX = FRAME_DIGITS_MAX * CELL_WIDTH };

/* A ring of bits. The one at `head` is the oldest, which is at DOUT. */
typedef struct {
    uint8_t bytes[HCMS_CHAIN_BYTES_MAX];
    uint16_t head;
    uint16_t loaded; /* how many of the newest bits were sent, and so are not noise */
} DotRing;

typedef struct {
    Zone zone;
    uint8_t shift, unseen; /* the control register, and its bits from before a capture began */
    bool simultaneous, mode_known;
} HcmsIc;

typedef struct {
    const Family *family;
    Judge *judge;
    uint16_t ic_count, bit_count;
    HcmsIc ics[PANEL_ZONES_MAX]; /* from the left, so DIN enters the last */
    DotRing dots, latched;
    bool control_selected, blank, was_reset, noise_reported;

    /* The longest runs of simultaneous ICs: the one that DIN feeds, and any that a register does.
     */
    uint16_t din_ripple, inner_ripple;

    /* The bytes of this CE window, for the observer. A longer window goes to it in pieces. */
    uint8_t window[2 * HCMS_CHAIN_BYTES_MAX];
    size_t window_bits;
} HcmsChain;

void hcms_chain_power_up(HcmsChain *chain, const Panel *panel, Judge *judge);
void hcms_chain_forget(HcmsChain *chain);
void hcms_chain_reset(HcmsChain *chain);
void hcms_chain_blank(HcmsChain *chain, bool blank);

/* A write: CE falls, the clock rises for each bit, CE rises, and the clock is low. */
void hcms_chain_select(HcmsChain *chain, bool control);
void hcms_chain_shift(HcmsChain *chain, bool bit);
void hcms_chain_deselect(HcmsChain *chain);
void hcms_chain_latch(HcmsChain *chain);

bool hcms_chain_dout(const HcmsChain *chain, bool din);
void hcms_chain_dots(const HcmsChain *chain, Frame *frame);
uint32_t hcms_chain_unwritten(const HcmsChain *chain); /* in dots */

#endif
