/* Which adapter pin carries which signal: the default, and the changes of a --pins list. */
#include "backends/wiring.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "glyphs/base/memory.h"
#include "glyphs/base/text.h"

static const struct {
    const char *name, *alias; /* the alias is a datasheet's name for it */
    uint8_t pin;
    bool optional;
} SIGNALS[] = {
    [SIGNAL_CLK] = {"CLK", "SDCLK", WIRING_CLK_PIN, false},
    [SIGNAL_DATA] = {"DATA", "DIN", WIRING_DATA_PIN, false},
    [SIGNAL_DOUT] = {"DOUT", NULL, WIRING_DOUT_PIN, true},
    [SIGNAL_RST] = {"RST", "RESET", 5, true},
    [SIGNAL_CE] = {"CE", NULL, 3, false},
    [SIGNAL_RS] = {"RS", NULL, 4, false},
    [SIGNAL_BLANK] = {"BLANK", "BL", 6, true},
    [SIGNAL_LOAD] = {"LOAD", NULL, NO_PIN, false},
};

static const uint8_t LOAD_PINS[PANEL_PACKAGES_MAX] = {3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

static const char *const PIN_NAMES[PIN_COUNT] = {
    "AD0", "AD1", "AD2", "AD3", "AD4", "AD5", "AD6", "AD7",
    "AC0", "AC1", "AC2", "AC3", "AC4", "AC5", "AC6", "AC7",
};

const char *wiring_signal_name(Signal signal)
{
    return SIGNALS[signal < SIGNAL_LOAD ? signal : SIGNAL_LOAD].name;
}

const char *wiring_pin_name(uint8_t pin)
{
    return pin < PIN_COUNT ? PIN_NAMES[pin] : "none";
}

void wiring_add_line_name(Buffer *out, const Wiring *wiring, Signal signal)
{
    buffer_string(out, wiring_signal_name(signal));
    if (signal >= SIGNAL_LOAD && wiring->pins[SIGNAL_LOAD + 1] != NO_PIN)
        buffer_format(out, "%d", (int)signal - SIGNAL_LOAD);
}

static bool has_signal(const Family *family, Signal signal)
{
    if (signal == SIGNAL_CLK || signal == SIGNAL_DATA)
        return true;
    if (signal == SIGNAL_RST)
        return family->has_reset;
    return family->protocol == (signal == SIGNAL_LOAD ? PROTOCOL_LOAD : PROTOCOL_HCMS);
}

static bool find_signal(const char *name, Signal *found)
{
    for (Signal signal = SIGNAL_CLK; signal <= SIGNAL_LOAD; signal++) {
        const char *alias = SIGNALS[signal].alias;
        if (!strcasecmp(name, SIGNALS[signal].name) || (alias && !strcasecmp(name, alias))) {
            *found = signal;
            return true;
        }
    }
    return false;
}

static void refuse_signal(const Part *part, const char *name, Error *error)
{
    Buffer names = {0};
    for (Signal signal = SIGNAL_CLK; signal <= SIGNAL_LOAD; signal++) {
        if (has_signal(part->family, signal))
            buffer_format(&names, "%s%s", names.size ? ", " : "", SIGNALS[signal].name);
    }
    error_set(error, ERROR_USAGE, "the %s has no signal '%s'; it has %s", part->name, name,
              buffer_text(&names));
    buffer_free(&names);
}

/* Boards also label the pins D3 and C0, and those of channel B BD3 and BC0. FTDI writes ADBUS3. */
static uint8_t find_pin(const char *text)
{
    const char *label = *text && strchr("AaBb", *text) ? text + 1 : text;
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        const char *bank = PIN_NAMES[pin] + 1, *number = bank + 1;
        if (!strncasecmp(label, bank, 1) &&
            !strcmp(label + (strncasecmp(label + 1, "BUS", 3) != 0 ? 1 : 4), number))
            return (uint8_t)pin;
    }
    return NO_PIN;
}

static bool parse_pin(const char *text, Signal signal, uint8_t *pin, Error *error)
{
    *pin = find_pin(text);
    if (*pin == NO_PIN)
        return FAIL_USAGE(error, "'%.*s' is not a pin; use AD0 to AD7%s", (int)text_cut(text, 40),
                          text,
                          SIGNALS[signal].optional ? ", AC0 to AC7 or none" : " or AC0 to AC7");

    const char *name = SIGNALS[signal].name;
    if (signal <= SIGNAL_DOUT && *pin != SIGNALS[signal].pin)
        return FAIL_USAGE(error, "%s cannot be on %s: the adapter fixes it to %s", name,
                          PIN_NAMES[*pin], PIN_NAMES[SIGNALS[signal].pin]);
    if (signal > SIGNAL_DOUT && *pin <= WIRING_DOUT_PIN)
        return FAIL_USAGE(error,
                          "%s cannot be on %s, which the adapter keeps for %s; use AD3 or above",
                          name, PIN_NAMES[*pin], SIGNALS[SIGNAL_CLK + *pin].name);
    return true;
}

/* Ends the piece at the cursor, in place, and moves past it. The cursor is NULL after the last. */
static char *take_piece(char **cursor, char separator)
{
    char *piece = *cursor;
    *cursor = strchr(piece, separator);
    if (*cursor)
        *(*cursor)++ = '\0';
    return text_trim(piece);
}

static bool parse_loads(Wiring *wiring, char *list, Error *error)
{
    memset(&wiring->pins[SIGNAL_LOAD], NO_PIN, PANEL_PACKAGES_MAX);
    for (size_t slot = SIGNAL_LOAD; list; slot++) {
        if (slot == SIGNAL_COUNT)
            return FAIL_USAGE(error, "the limit is %d LOAD lines", PANEL_PACKAGES_MAX);
        if (!parse_pin(take_piece(&list, '+'), SIGNAL_LOAD, &wiring->pins[slot], error))
            return false;
    }
    return true;
}

static bool apply_change(Wiring *wiring, const Part *part, char *change, Error *error)
{
    const char *name = take_piece(&change, '=');
    if (!change)
        return FAIL_USAGE(error, "'%s' is not SIGNAL=PIN, as in rst=none or load=AD3+AD7", name);
    char *value = text_trim(change);
    const bool none = !strcasecmp(value, "none");

    /* To say that a signal which the part lacks is not wired is only the truth. */
    Signal signal;
    if (!find_signal(name, &signal) || (!none && !has_signal(part->family, signal))) {
        refuse_signal(part, name, error);
        return false;
    }
    if (none) {
        if (has_signal(part->family, signal) && !SIGNALS[signal].optional)
            return FAIL_USAGE(error, "%s cannot be none: the %s needs it", SIGNALS[signal].name,
                              part->name);
        wiring->pins[signal] = NO_PIN;
        return true;
    }
    if (signal == SIGNAL_LOAD)
        return parse_loads(wiring, value, error);
    return parse_pin(value, signal, &wiring->pins[signal], error);
}

static bool apply_changes(Wiring *wiring, const Part *part, const char *pins, Error *error)
{
    char *copy = memory_string(pins);
    bool ok = true;
    for (char *cursor = copy; ok && cursor;) {
        char *change = take_piece(&cursor, ',');
        ok = !*change || apply_change(wiring, part, change, error);
    }
    free(copy);
    return ok;
}

static void refuse_shared_pin(const Wiring *wiring, Signal first, Signal second, Error *error)
{
    Buffer names = {0};
    wiring_add_line_name(&names, wiring, first);
    buffer_string(&names, " and ");
    wiring_add_line_name(&names, wiring, second);
    error_set(error, ERROR_USAGE, "%s is used twice, for %s; move one of them",
              PIN_NAMES[wiring->pins[first]], buffer_text(&names));
    buffer_free(&names);
}

static bool check_distinct(const Wiring *wiring, Error *error)
{
    for (Signal a = SIGNAL_CLK; a < SIGNAL_COUNT; a++) {
        for (Signal b = SIGNAL_CLK; b < a; b++) {
            if (wiring->pins[a] != NO_PIN && wiring->pins[a] == wiring->pins[b]) {
                refuse_shared_pin(wiring, b, a, error);
                return false;
            }
        }
    }
    return true;
}

static bool fit_loads(Wiring *wiring, uint16_t packages, Error *error)
{
    for (uint16_t i = 0; i < packages; i++) {
        if (wiring->pins[SIGNAL_LOAD + i] == NO_PIN)
            return FAIL_USAGE(
                error,
                "%u modules need %u LOAD lines, not %u; join them with +, as in load=AD3+AD7",
                packages, packages, i);
    }
    for (size_t i = packages; i < PANEL_PACKAGES_MAX; i++)
        wiring->pins[SIGNAL_LOAD + i] = NO_PIN;
    return true;
}

bool wiring_make(Wiring *wiring, const Part *part, uint16_t modules, const char *pins, Error *error)
{
    const uint16_t packages = has_signal(part->family, SIGNAL_LOAD) ? modules : 0;
    for (Signal signal = SIGNAL_CLK; signal < SIGNAL_LOAD; signal++)
        wiring->pins[signal] = has_signal(part->family, signal) ? SIGNALS[signal].pin : NO_PIN;
    for (size_t i = 0; i < PANEL_PACKAGES_MAX; i++)
        wiring->pins[SIGNAL_LOAD + i] = i < packages ? LOAD_PINS[i] : NO_PIN;

    if (!pins || (apply_changes(wiring, part, pins, error) && check_distinct(wiring, error) &&
                  fit_loads(wiring, packages, error)))
        return true;
    error_prefix(error, "--pins: ");
    return false;
}
