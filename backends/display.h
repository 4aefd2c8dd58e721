/* The way from a frame to a sink: power limit, protocol encoder, MPSSE compiler. */
#ifndef LEDGLYPH_DISPLAY_H
#define LEDGLYPH_DISPLAY_H

#include "backends/control.h"
#include "backends/sink.h"

typedef struct Display Display;

/* Copies the panel and borrows the sink. NULL, with a usage error, if the sink's chip lacks a pin
 * of the wiring. Nothing is sent yet. */
Display *display_open(const Panel *panel, Sink *sink, Error *error);
void display_close(Display *display);

/* Shows a frame, given as it is read, in one write of what changed, or in none. The first frame,
 * and the next after a failure, comes with the set-up and a reset. `applied` gets the control that
 * was sent, which the power limit may have lowered. */
bool display_show(Display *display, const Frame *frame, const Control *wanted, Control *applied,
                  Error *error);

/* The control that display_show would apply. */
Control display_allowed(const Panel *panel, const Frame *frame, const Control *wanted);

/* Neither of these knows what is lit, so the power limit is the caller's to keep. The next frame is
 * a first frame again. `reply` has room for what the words read, or is NULL if they read nothing.
 */
bool display_adjust(Display *display, const Adjustment *adjustment, Error *error);
bool display_send(Display *display, const Words *words, uint8_t *reply, Error *error);

const Panel *display_panel(const Display *display);
const Chip *display_chip(const Display *display);

/* The words of the last update that had any. */
const Words *display_words(const Display *display);

#endif
