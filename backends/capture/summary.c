/* Writes the lines that follow a capture's words. */
#include "backends/capture/summary.h"

#include <inttypes.h>

#include "glyphs/base/number.h"
#include "glyphs/base/text.h"

typedef struct {
    Transcript *transcript;
    const Panel *panel;
    const Picture *picture;
    SimStatus status;
} Ending;

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static bool fail_for_nothing(const Ending *ending, Error *error)
{
    const char *strobe = ending->panel->part->family->protocol == PROTOCOL_HCMS ? "CE" : "LOAD";
    if (ending->transcript->untimed)
        return FAIL(error, "nothing to decode: it has no bytes");
    if (ending->status.unreadable)
        return FAIL(error, "nothing to decode: the clock is too fast for the samples; capture at "
                           "four times its rate or more");
    if (ending->status.in_reset)
        return FAIL(error, "nothing to decode: RST is low, which holds the display in reset");
    return FAIL(error,
                "nothing to decode: no byte is clocked between a fall and a rise of %s; check "
                "which wire is which, and say so with --signals",
                strobe);
}

static void say_rules(Transcript *transcript)
{
    transcript_say(transcript, "Decoded %" PRIu64 " word%s for the %s%s.", transcript->writes,
                   plural(transcript->writes), transcript->request.panel->part->name,
                   transcript->request.part_named ? "" : " (-p names another part)");
    if (!transcript->rule_count)
        transcript_say(transcript, "Every rule that could be checked was kept.");
    for (size_t i = 0; i < transcript->rule_count; i++) {
        const RuleCount *rule = &transcript->rules[i];
        char shown[32] = "";
        if (rule->count > TRANSCRIPT_REPEATS)
            snprintf(shown, sizeof shown, "; the first %d are shown", TRANSCRIPT_REPEATS);
        transcript_say(transcript, "Broken %" PRIu64 " time%s: %s%s.", rule->count,
                       plural(rule->count), rule->rule, shown);
    }
}

static bool zones_match(const Ending *ending, uint16_t a, uint16_t b)
{
    return ending->status.controlled[a] == ending->status.controlled[b] &&
           ending->picture->zones[a].word == ending->picture->zones[b].word;
}

static void say_zones(const Ending *ending, uint16_t first, uint16_t end)
{
    const unsigned digits = ending->panel->part->family->zone_digits;
    const ZoneState *zone = &ending->picture->zones[first];
    char which[48] = "";
    if (end - first < panel_zones(ending->panel))
        snprintf(which, sizeof which, " of digits %u to %u", first * digits, end * digits - 1);
    if (!ending->status.controlled[first])
        transcript_say(ending->transcript,
                       "Final state%s: the capture sets no brightness, so it is drawn as if lit.",
                       which);
    else
        transcript_say(ending->transcript,
                       "Final state%s: %s, brightness %s%% (control word %02X).", which,
                       zone->mode == MODE_SLEEP       ? "asleep"
                       : zone->mode == MODE_LAMP_TEST ? "lamp test"
                                                      : "awake",
                       number_text(zone->permille, 1).text, zone->word);
}

static void say_state(const Ending *ending)
{
    const uint16_t count = panel_zones(ending->panel);
    for (uint16_t first = 0, end = 1; end <= count; end++) {
        if (end == count || !zones_match(ending, first, end)) {
            say_zones(ending, first, end);
            first = end;
        }
    }
    if (ending->panel->part->family->protocol == PROTOCOL_HCMS &&
        !zones_match(ending, 0, count - 1))
        transcript_say(ending->transcript,
                       "The ICs have different control words: to reach them all, send the word %u "
                       "times while CE is low.",
                       count);
}

/* NULL if any dot is lit. */
static const char *find_darkness(const Ending *ending)
{
    const SimStatus *status = &ending->status;
    if (status->in_reset && status->blanked)
        return "RST is low and BLANK is high; are those two wires swapped?";
    if (status->in_reset)
        return "RST is low, which holds it in reset.";
    if (status->blanked)
        return "BLANK is high.";

    const uint8_t digits = ending->panel->part->family->zone_digits;
    const ZoneState *hiding = NULL;
    for (uint16_t i = 0; i < panel_zones(ending->panel); i++) {
        const ZoneState *zone = &ending->picture->zones[i];
        const bool has_dots = frame_count(&ending->picture->frame, (uint16_t)(i * digits), digits);
        if (zone->permille && has_dots)
            return NULL;
        if (!zone->permille && (has_dots || !hiding))
            hiding = zone;
    }
    if (!hiding)
        return "no dot is switched on.";
    if (hiding->mode != MODE_SLEEP)
        return "its brightness is 0.";
    return ending->panel->part->family->protocol == PROTOCOL_HCMS
               ? "it is asleep, as after a reset; control word 0 with D6 high wakes it."
               : "it is asleep; a brightness word wakes it.";
}

static void say_doubts(const Ending *ending)
{
    Transcript *transcript = ending->transcript;
    const Panel *panel = ending->panel;
    const SimStatus *status = &ending->status;
    const size_t columns = (size_t)panel->part->digits * CELL_WIDTH;
    if (status->unwritten)
        transcript_say(
            transcript, "The capture never writes %" PRIu32 " of the %d dots; they are drawn dark.",
            status->unwritten, panel_digits(panel) * CELL_WIDTH * panel->part->family->height);
    if (status->unreadable)
        transcript_say(transcript,
                       "Left out: %" PRIu64 " word%s whose clock was too fast for the samples. The "
                       "picture may be wrong; capture at four times the clock's rate or more.",
                       status->unreadable, plural(status->unreadable));
    if (status->in_word || status->unlatched)
        transcript_say(transcript, "The capture ends before its last write takes effect.");
    if (transcript->longest_dots > columns * panel->modules)
        transcript_say(transcript,
                       "A write has %zu columns, and the display %zu. If the chain is longer, "
                       "give -n %zu.",
                       transcript->longest_dots, columns * panel->modules,
                       (transcript->longest_dots + columns - 1) / columns);
    if (transcript->unused_bit_set)
        transcript_say(transcript, "Some columns set bit 7, which has no LED: the bit order may be "
                                   "wrong, or the part, which -p names.");
    char *cursor = (char *)transcript->notes.data;
    for (const char *line; cursor && (line = text_take_line(&cursor));)
        transcript_say(transcript, "%s", line);
}

bool summary_write(Transcript *transcript, CaptureResult *result, Error *error)
{
    Ending ending = {transcript, transcript->request.panel, &result->picture, {0}};
    sim_picture(transcript->sim, &result->picture);
    sim_status(transcript->sim, &ending.status);
    result->violations = sim_violations(transcript->sim);
    if (!transcript->writes && !result->violations)
        return fail_for_nothing(&ending, error);

    transcript_say(transcript, "%s", "");
    say_rules(transcript);
    say_doubts(&ending);
    say_state(&ending);
    const char *darkness = find_darkness(&ending);
    if (darkness)
        transcript_say(transcript, "The display ends dark: %s", darkness);
    return true;
}
