/* Writes a whole Arduino program that plays a message's stream on any pins of any board. */
#include "glyphs/formats/firmware/c_source.h"

enum { FIRST_PIN = 2 }; /* 0 and 1 are an Uno's serial port */

typedef struct {
    const char *name, *level, *remark;
    bool used;
} Pin;

static const char HELPERS[] =
    "\n/* Each edge is followed by a pause, so a fast board keeps the display's timing too. */\n"
    "static void drive(uint8_t pin, bool high)\n"
    "{\n"
    "    digitalWrite(pin, high ? HIGH : LOW);\n"
    "    delayMicroseconds(PAUSE_US);\n"
    "}\n"
    "\n/* Some boards take a level before the mode, which avoids a glitch, and some only after. "
    "*/\n"
    "static void claim(uint8_t pin, bool high)\n"
    "{\n"
    "    drive(pin, high);\n"
    "    pinMode(pin, OUTPUT);\n"
    "    drive(pin, high);\n"
    "}\n";

static const char *const CASES[STREAM_ACTION_COUNT] = {
    [STREAM_WAIT] = "        case MESSAGE_WAIT:\n"
                    "            delay(count);\n",
    [STREAM_RESET] = "        case MESSAGE_RESET:\n"
                     "            drive(RST_PIN, false);\n"
                     "            drive(RST_PIN, true);\n",
    [STREAM_BLANK] = "        case MESSAGE_BLANK:\n"
                     "        case MESSAGE_UNBLANK:\n"
                     "            drive(BLANK_PIN, action == MESSAGE_BLANK);\n",
    [STREAM_DOTS] = "        case MESSAGE_CONTROL:\n"
                    "        case MESSAGE_DOTS:\n"
                    "            drive(RS_PIN, action == MESSAGE_CONTROL);\n"
                    "            drive(CE_PIN, false);\n"
                    "            for (uint16_t i = 0; i < count; i++)\n"
                    "                shift(pgm_read_byte(next++));\n"
                    "            drive(CE_PIN, true);\n",
    [STREAM_LOAD] = "        default:\n"
                    "            for (uint16_t i = 0; i < count; i++) {\n"
                    "                drive(LOAD_PINS[action - MESSAGE_LOAD], false);\n"
                    "                shift(pgm_read_byte(next++));\n"
                    "                drive(LOAD_PINS[action - MESSAGE_LOAD], true);\n"
                    "            }\n",
};

static void add_pins(Buffer *out, const Stream *stream, const Pin *pins, size_t count)
{
    unsigned number = FIRST_PIN;
    buffer_string(out, "/* Change these to suit your wiring. Any digital pins will do. */\n");
    for (const Pin *pin = pins; pin < pins + count; pin++)
        if (pin->used)
            buffer_format(out, "const uint8_t %s_PIN = %u;%s\n", pin->name, number++, pin->remark);
    if (stream->load) {
        buffer_string(out, "const uint8_t LOAD_PINS[] = {");
        for (unsigned i = 0; i < stream->modules; i++)
            buffer_format(out, "%s%u", i ? ", " : "", number++);
        buffer_format(out, "};%s\n", stream->modules > 1 ? " /* from package 0 on */" : "");
    }
    buffer_format(out,
                  "\n/* The display needs %u ns. Some boards' delays are up to 1 us short. */\n"
                  "const unsigned PAUSE_US = %u;\n\n",
                  stream->half_clock_ns, (stream->half_clock_ns + 999U) / 1000 + 1);
}

static void add_player(Buffer *out, const Stream *stream)
{
    buffer_format(out,
                  "%s\nstatic void shift(uint8_t value)\n{\n"
                  "    for (uint8_t i = 0; i < 8; i++) {\n"
                  "        drive(DATA_PIN, %s first */\n"
                  "        drive(CLK_PIN, true);\n"
                  "        drive(CLK_PIN, false);\n"
                  "    }\n}\n",
                  HELPERS,
                  stream->load ? "value >> i & 1); /* LSB" : "value >> (7 - i) & 1); /* MSB");
    buffer_string(out, "\nstatic void play()\n{\n"
                       "    const uint8_t *next = message;\n"
                       "    for (size_t at = 0; at < MESSAGE_STEP_COUNT; at++) {\n"
                       "        const uint16_t action = pgm_read_word(&message_steps[at][0]);\n"
                       "        const uint16_t count = pgm_read_word(&message_steps[at][1]);\n"
                       "        switch (action) {\n");
    for (StreamAction action = STREAM_WAIT; action < STREAM_ACTION_COUNT; action++)
        if (CASES[action] && stream_has(stream, action))
            buffer_format(out, "%s            break;\n", CASES[action]);
    buffer_string(out, "        }\n    }\n}\n");
}

/* The strobes go high before the clock is touched. */
static void add_entry_points(Buffer *out, const Stream *stream, const Pin *pins, size_t count)
{
    buffer_string(out, "\nvoid setup()\n{\n");
    if (stream->load)
        buffer_string(out, "    for (size_t i = 0; i < sizeof LOAD_PINS; i++)\n"
                           "        claim(LOAD_PINS[i], true);\n");
    while (count--)
        if (pins[count].used)
            buffer_format(out, "    claim(%s_PIN, %s);\n", pins[count].name, pins[count].level);
    buffer_format(out, "    play();\n}\n\nvoid loop()\n{\n    %s\n}\n",
                  stream->frames > 1 ? "play();"
                                     : "/* The display keeps the picture by itself. */");
}

bool export_sketch(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)error;
    const Stream *stream = table->stream;
    const Pin pins[] = {
        {"CLK", "false", stream->load ? " /* SDCLK */" : "", true},
        {"DATA", "false", stream->load ? "" : " /* DIN of the right-most package */", true},
        {"RST", "true", "", stream_has(stream, STREAM_RESET)},
        {"BLANK", "true", "", stream_has(stream, STREAM_BLANK)},
        {"RS", "true", "", !stream->load},
        {"CE", "true", "", !stream->load},
    };
    buffer_string(out, "/*\n");
    listing_add_message(out, table, " * ");
    if (stream->load)
        buffer_string(
            out, " * The display's inputs need 3.5 V, so a 3.3 V board needs a 74HCT buffer.\n");
    buffer_format(out,
                  " * 'ledglyph wiring -p %s' gives its pins, and those to tie off.\n"
                  " * The brightness is within its power limit for these dots, so export again to "
                  "change them.\n"
                  " */\n#include <Arduino.h>\n\n",
                  table->part);
    add_pins(out, stream, pins, COUNT_OF(pins));
    c_add_stream(out, table, true);
    add_player(out, stream);
    add_entry_points(out, stream, pins, COUNT_OF(pins));
    c_note_size(table, notes);
    return true;
}
