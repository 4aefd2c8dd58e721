/* The way from a frame to a sink: power limit, protocol encoder, MPSSE compiler. */
#include "backends/display.h"

#include <stdlib.h>

#include "backends/compiler.h"
#include "backends/encoder.h"
#include "backends/power.h"
#include "glyphs/base/memory.h"

struct Display {
    Panel panel;
    Sink *sink;
    Compiler compiler;
    bool known; /* the panel shows `scene` */
    Scene scene;
    Words sent, spare;
};

Display *display_open(const Panel *panel, Sink *sink, Error *error)
{
    Display *display = memory_new(1, sizeof *display);
    display->panel = *panel;
    display->sink = sink;
    if (compiler_init(&display->compiler, &display->panel, sink->chip, error))
        return display;
    free(display);
    return NULL;
}

void display_close(Display *display)
{
    if (!display)
        return;
    compiler_free(&display->compiler);
    words_free(&display->sent);
    words_free(&display->spare);
    free(display);
}

bool display_show(Display *display, const Frame *frame, const Control *wanted, Control *applied,
                  Error *error)
{
    const Panel *panel = &display->panel;
    Scene next;
    panel_to_device(panel, frame, &next.frame);
    next.control = power_limit(panel, &next.frame, wanted);
    if (applied)
        *applied = next.control;

    const Scene *old = display->known ? &display->scene : NULL;
    words_clear(&display->spare);
    if (panel->part->family->protocol == PROTOCOL_HCMS)
        encoder_hcms(panel, old, &next, &display->spare);
    else
        encoder_load(panel, old, &next, &display->spare);
    display->scene = next;
    if (!display->spare.count)
        return true;

    const Words words = display->spare;
    display->spare = display->sent;
    display->sent = words;
    const Packet packet = compiler_run(&display->compiler, &display->sent, !display->known);
    display->known = display->sink->write(display->sink, &packet, error);
    return display->known;
}

const Words *display_words(const Display *display)
{
    return &display->sent;
}
