/* Which adapter pin carries which signal: the default, and the changes of a --pins list. */
#ifndef LEDGLYPH_WIRING_H
#define LEDGLYPH_WIRING_H

#include "backends/panel.h"
#include "glyphs/base/buffer.h"

/* The MPSSE fixes these three. */
enum { WIRING_CLK_PIN, WIRING_DATA_PIN, WIRING_DOUT_PIN };

/* `pins` may be NULL. LOAD lines beyond the number of modules are left unwired. */
bool wiring_make(Wiring *wiring, const Part *part, uint16_t modules, const char *pins,
                 Error *error);

const char *wiring_signal_name(Signal signal); /* CLK, or LOAD for each package's */
const char *wiring_pin_name(uint8_t pin);      /* AD0 to AC7 */

/* The signal's name, with a LOAD line's number where there are several: LOAD1. */
void wiring_add_line_name(Buffer *out, const Wiring *wiring, Signal signal);

#endif
