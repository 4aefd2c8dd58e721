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
    bool set_up; /* the MPSSE is as the compiler takes it to be */
    bool known;  /* the panel shows `scene` */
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

/* A BLANK wire may be missing or be let go, so the limit does not count on it. */
static Scene scene_of(const Panel *panel, const Frame *frame, const Control *wanted)
{
    Scene scene = {.control = *wanted};
    panel_to_device(panel, frame, &scene.frame);
    scene.control.blank = false;
    scene.control = power_limit(panel, &scene.frame, &scene.control);
    scene.control.blank = wanted->blank;
    return scene;
}

Control display_allowed(const Panel *panel, const Frame *frame, const Control *wanted)
{
    return scene_of(panel, frame, wanted).control;
}

bool display_send(Display *display, const Words *words, uint8_t *reply, Error *error)
{
    Packet packet = compiler_run(&display->compiler, words, !display->set_up);
    packet.reply = reply;
    display->known = false;
    display->set_up = display->sink->write(display->sink, &packet, error);
    return display->set_up;
}

bool display_show(Display *display, const Frame *frame, const Control *wanted, Control *applied,
                  Error *error)
{
    const Panel *panel = &display->panel;
    const Scene next = scene_of(panel, frame, wanted);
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
    display->known = display_send(display, &display->sent, NULL, error);
    return display->known;
}

static bool read_signal(const Display *display, Signal signal, bool *high, Error *error)
{
    uint8_t mask = 0, levels = 0;
    Packet packet = compiler_read_pin(display->panel.wiring.pins[signal], &mask);
    packet.reply = &levels;
    if (!display->sink->write(display->sink, &packet, error))
        return false;
    *high = levels & mask;
    return true;
}

/* The set-up writes every pin, so BLANK can be left alone only by reading it first. The clock is
 * always left low. If it is high too, the pins are floating, and nobody asked for the dark. */
static bool add_hcms_adjustment(Display *display, Adjustment adjustment, Error *error)
{
    bool blanked = false, floating = false;
    if (adjustment.read_blank && panel_wired(&display->panel, SIGNAL_BLANK) &&
        !read_signal(display, SIGNAL_BLANK, &blanked, error))
        return false;
    if (blanked && !read_signal(display, SIGNAL_CLK, &floating, error))
        return false;
    if (floating && !adjustment.control.blank)
        adjustment.unblank = true;
    encoder_hcms_adjust(&display->panel, &adjustment, blanked, &display->sent);
    return true;
}

bool display_adjust(Display *display, const Adjustment *adjustment, Error *error)
{
    words_clear(&display->sent);
    if (display->panel.part->family->protocol == PROTOCOL_LOAD)
        encoder_load_adjust(&display->panel, adjustment, &display->sent);
    else if (!add_hcms_adjustment(display, *adjustment, error))
        return false;
    return display_send(display, &display->sent, NULL, error);
}

const Panel *display_panel(const Display *display)
{
    return &display->panel;
}

const Chip *display_chip(const Display *display)
{
    return display->sink->chip;
}

const Words *display_words(const Display *display)
{
    return &display->sent;
}
