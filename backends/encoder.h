/* The protocol encoders: the bus words that take a panel from one scene to the next. */
#ifndef LEDGLYPH_ENCODER_H
#define LEDGLYPH_ENCODER_H

#include "backends/control.h"
#include "backends/words.h"

/* A frame as the device gets it, and a control that keeps it inside the power limit. */
typedef struct {
    Frame frame;
    Control control;
} Scene;

/* Each adds to `words`. `old` is NULL if the panel may be in any state. */
void encoder_load(const Panel *panel, const Scene *old, const Scene *next, Words *words);
void encoder_hcms(const Panel *panel, const Scene *old, const Scene *next, Words *words);

/* These send no reset. `blanked` says that BLANK is high now. */
void encoder_load_adjust(const Panel *panel, const Adjustment *adjustment, Words *words);
void encoder_hcms_adjust(const Panel *panel, const Adjustment *adjustment, bool blanked,
                         Words *words);

/* Puts a chain of up to `ics` ICs to sleep, in serial mode, from any state. */
void encoder_hcms_darken(const Panel *panel, size_t ics, Words *words);

#endif
