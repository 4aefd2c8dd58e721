/* The inside of a Sim, for the files that make it up. */
#ifndef LEDGLYPH_BOARD_H
#define LEDGLYPH_BOARD_H

#include "backends/sim/hcms_chain.h"
#include "backends/sim/load_chip.h"

#define RULE_LATCH "data not latched"

enum {
    CLK = 1 << SIGNAL_CLK,
    DATA = 1 << SIGNAL_DATA,
    RST = 1 << SIGNAL_RST,
    RS = 1 << SIGNAL_RS,
    BLANK = 1 << SIGNAL_BLANK,
};

/* The rules that both protocols have, as each one's datasheets call them. */
typedef struct {
    const char *period, *high, *low, *data_setup, *data_hold, *strobe_setup, *strobe_hold, *reset;
} RuleNames;

/* CE, or one package's LOAD. */
typedef struct {
    int64_t fell, rose; /* `fell` is NEVER in a window that was open from the start */
    int64_t clocked;    /* the last rising clock edge in this window */
    uint64_t clocks;
    bool first_clock_doubtful; /* it came at the instant that the strobe fell */
    bool outran_samples;       /* the clock had a level for just one sample */
} Strobe;

struct Sim {
    Panel panel;
    const Timing *timing;
    const RuleNames *rules;
    bool is_hcms;
    Judge judge;

    uint32_t levels, connected;
    uint32_t strobe_mask;
    uint8_t first_strobe; /* its Signal */
    Strobe strobes[PANEL_PACKAGES_MAX];
    int64_t clock_rose, clock_fell, data_sampled, data_changed, select_changed, reset_fell;
    bool latch_pending;
    bool sampled;
    uint64_t unreadable;

    LoadChip chips[PANEL_PACKAGES_MAX];
    HcmsChain chain;
};

void board_reset(Sim *sim);

#endif
