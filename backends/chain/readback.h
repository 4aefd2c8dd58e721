/* Measures an HCMS chain by what comes back from its DOUT. */
#ifndef LEDGLYPH_READBACK_H
#define LEDGLYPH_READBACK_H

#include "backends/display.h"

/* Past the limit of a panel, so that a chain which is too long can be told so. */
enum { READBACK_CHARACTERS_MAX = 320 };

typedef enum {
    READBACK_COUNTED, /* the bits came back, though some may be wrong */
    READBACK_STUCK_LOW,
    READBACK_STUCK_HIGH,
    READBACK_GARBLED, /* DOUT moves, but no length of chain explains how */
} ReadbackKind;

typedef struct {
    ReadbackKind kind;
    uint16_t characters;       /* if counted; 0 if DOUT is DIN itself */
    uint32_t bits, wrong_bits; /* if counted */
} Readback;

/* The chain is dark meanwhile, however long it is, and is left asleep with no dots. False only if
 * the sink fails. */
bool readback_run(Display *display, Readback *readback, Error *error);

#endif
