/* Compiles bus words to MPSSE commands, with every wait worked out from the part's timing.
 *
 * The clock idles low and data changes as it falls, so half a period lies on each side of a rising
 * edge. At any clock that a part allows, that covers its set-up and hold times. */
#include "backends/compiler.h"

#include "backends/wiring.h"

enum {
    OP_BYTES_MSB_FIRST = 0x11,
    OP_BYTES_LSB_FIRST = 0x19,
    OP_BITS_LSB_FIRST = 0x1B,
    OP_EXCHANGE_MSB_FIRST = 0x31, /* reads as the clock rises, before DOUT moves */
    OP_LOW_PINS = 0x80,
    OP_READ_LOW_PINS = 0x81,
    OP_HIGH_PINS = 0x82,
    OP_READ_HIGH_PINS = 0x83,
    OP_NO_LOOPBACK = 0x85,
    OP_DIVISOR = 0x86,
    OP_REPLY_NOW = 0x87,
    OP_60_MHZ = 0x8A,
    OP_TWO_PHASE = 0x8D,
    OP_NO_ADAPTIVE = 0x97,
    OP_OPEN_DRAIN = 0x9E,
};

/* FTDI gives no duration for a pin write; 150 ns and more is reported. */
enum { PIN_WRITE_NS = 50, BANK_PINS = 8, BANK_MASK = 0xFF };

static uint32_t base_mhz(const Chip *chip)
{
    return chip->high_speed ? 60 : 12;
}

static uint16_t divisor_for_ticks(uint64_t half_period)
{
    return half_period > UINT16_MAX ? UINT16_MAX : (uint16_t)(half_period - 1);
}

uint16_t compiler_divisor(const Chip *chip, uint32_t hz)
{
    return divisor_for_ticks(((uint64_t)base_mhz(chip) * 500000 + hz - 1) / hz);
}

static uint64_t ticks_in(const Compiler *compiler, uint64_t ns)
{
    return (ns * base_mhz(compiler->chip) + 999) / 1000;
}

static uint64_t period_ticks(const Compiler *compiler)
{
    return 2 * ((uint64_t)compiler->divisor + 1);
}

static const Timing *timing_of(const Compiler *compiler)
{
    return &compiler->panel->part->family->timing;
}

static uint16_t bit_of(const Compiler *compiler, Signal signal)
{
    const uint8_t pin = compiler->panel->wiring.pins[signal];
    return (uint16_t)(pin == NO_PIN ? 0 : 1U << pin);
}

static void add_command(Compiler *compiler, uint8_t opcode, size_t low, size_t high)
{
    const uint8_t command[] = {opcode, (uint8_t)low, (uint8_t)high};
    buffer_add(&compiler->commands, command, sizeof command);
}

static void set_divisor(Compiler *compiler, uint16_t divisor)
{
    compiler->divisor = divisor;
    add_command(compiler, OP_DIVISOR, divisor, divisor >> 8);
}

/* Writes each bank that has one of these pins. */
static void write_pins(Compiler *compiler, uint16_t pins)
{
    if (pins & BANK_MASK) {
        add_command(compiler, OP_LOW_PINS, compiler->levels, compiler->outputs);
        compiler->pin_writes++;
    }
    if (pins >> BANK_PINS) {
        add_command(compiler, OP_HIGH_PINS, compiler->levels >> BANK_PINS,
                    compiler->outputs >> BANK_PINS);
        compiler->pin_writes++;
    }
}

static void drive(Compiler *compiler, Signal signal, bool high)
{
    const uint16_t bit = bit_of(compiler, signal), before = compiler->levels;
    compiler->levels = (uint16_t)(high ? before | bit : before & ~bit);
    write_pins(compiler, compiler->levels ^ before);
}

static void clock_bytes(Compiler *compiler, uint8_t opcode, const uint8_t *bytes, size_t size)
{
    add_command(compiler, opcode, size - 1, (size - 1) >> 8);
    buffer_add(&compiler->commands, bytes, size);
    compiler->ticks += size * 8 * period_ticks(compiler);
}

/* The idle clocks that make up `ns` together with some pin writes. */
static uint64_t clocks_for(const Compiler *compiler, uint32_t ns, uint32_t pin_writes)
{
    const uint32_t spent = pin_writes * PIN_WRITE_NS;
    const uint64_t period = period_ticks(compiler);
    return ns > spent ? (ticks_in(compiler, ns - spent) + period - 1) / period : 0;
}

/* Only while every strobe is high. These are data bits, as the FT2232D has no bare clock command.
 */
static void idle(Compiler *compiler, uint64_t clocks)
{
    compiler->ticks += clocks * period_ticks(compiler);
    while (clocks) {
        const size_t bits = clocks < 8 ? (size_t)clocks : 8;
        add_command(compiler, OP_BITS_LSB_FIRST, bits - 1, 0);
        clocks -= bits;
    }
}

/* Another tool may have left the engine in any state, and a failed write may have cut a byte. */
static void add_set_up(Compiler *compiler, bool blank)
{
    const Chip *chip = compiler->chip;
    buffer_byte(&compiler->commands, OP_NO_LOOPBACK);
    if (chip->high_speed) {
        const uint8_t modes[] = {OP_60_MHZ, OP_NO_ADAPTIVE, OP_TWO_PHASE};
        buffer_add(&compiler->commands, modes, sizeof modes);
    }
    if (chip->open_drain)
        add_command(compiler, OP_OPEN_DRAIN, 0, 0);
    set_divisor(compiler, compiler_divisor(chip, compiler->panel->clock_hz));

    uint16_t low = bit_of(compiler, SIGNAL_CLK) | bit_of(compiler, SIGNAL_DATA);
    if (!blank)
        low |= bit_of(compiler, SIGNAL_BLANK);
    compiler->levels = compiler->outputs & (uint16_t)~low;
    write_pins(compiler, compiler->outputs);
    idle(compiler, clocks_for(compiler, timing_of(compiler)->write_time, 1));
}

static void add_reset(Compiler *compiler)
{
    const Timing *timing = timing_of(compiler);
    drive(compiler, SIGNAL_RST, false);
    idle(compiler, clocks_for(compiler, timing->reset_width, 1));
    drive(compiler, SIGNAL_RST, true);
    /* No datasheet gives a recovery time, so it gets that of a byte. */
    idle(compiler, clocks_for(compiler, timing->strobe_gap, 1));
}

static void add_load(Compiler *compiler, uint8_t package, const uint8_t *byte)
{
    const Timing *timing = timing_of(compiler);
    const Signal strobe = (Signal)(SIGNAL_LOAD + package);
    drive(compiler, strobe, false);
    clock_bytes(compiler, OP_BYTES_LSB_FIRST, byte, 1);
    drive(compiler, strobe, true);

    /* The wait follows the byte, since the next may come in another write with no pause. */
    const uint64_t gap = clocks_for(compiler, timing->strobe_gap, 1);
    const uint64_t cycle = clocks_for(compiler, timing->write_time, 2);
    idle(compiler, cycle > gap + 8 ? cycle - 8 : gap);
}

/* The divisor whose half period lets data ripple through so many ICs. */
static uint16_t ripple_divisor(const Compiler *compiler, size_t ics)
{
    const Timing *timing = timing_of(compiler);
    const uint64_t ns = timing->data_setup + (uint64_t)timing->ripple * ics;
    return divisor_for_ticks(ticks_in(compiler, ns));
}

static void add_window(Compiler *compiler, const Word *word, const uint8_t *bytes)
{
    const uint16_t usual = compiler->divisor;
    const bool slower = word->slow && ripple_divisor(compiler, word->size) > usual;
    if (slower)
        set_divisor(compiler, ripple_divisor(compiler, word->size));
    /* RS is sampled as CE falls, so it moves in a write of its own. */
    drive(compiler, SIGNAL_RS, word->kind == WORD_CONTROL);
    drive(compiler, SIGNAL_CE, false);
    clock_bytes(compiler, word->read ? OP_EXCHANGE_MSB_FIRST : OP_BYTES_MSB_FIRST, bytes,
                word->size);
    drive(compiler, SIGNAL_CE, true);
    if (slower)
        set_divisor(compiler, usual);
}

static void add_word(Compiler *compiler, const Word *word, const Buffer *bytes)
{
    switch (word->kind) {
    case WORD_RESET:
        add_reset(compiler);
        break;
    case WORD_BLANK:
    case WORD_UNBLANK:
        drive(compiler, SIGNAL_BLANK, word->kind == WORD_BLANK);
        break;
    case WORD_LOAD:
        add_load(compiler, word->package, bytes->data + word->start);
        break;
    case WORD_CONTROL:
    case WORD_DOTS:
        add_window(compiler, word, bytes->data + word->start);
        break;
    }
}

Packet compiler_run(Compiler *compiler, const Words *words, bool set_up)
{
    buffer_truncate(&compiler->commands, 0);
    compiler->ticks = compiler->pin_writes = 0;
    if (set_up)
        add_set_up(compiler, words->count && words->items[0].kind == WORD_BLANK);
    size_t reply_size = 0;
    for (size_t i = 0; i < words->count; i++) {
        add_word(compiler, &words->items[i], &words->bytes);
        reply_size += words->items[i].read ? words->items[i].size : 0;
    }
    if (reply_size)
        buffer_byte(&compiler->commands, OP_REPLY_NOW);
    return (Packet){
        .words = words,
        .mpsse = compiler->commands.data,
        .size = compiler->commands.size,
        .wire_ns =
            compiler->ticks * 1000 / base_mhz(compiler->chip) + compiler->pin_writes * PIN_WRITE_NS,
        .reply_size = reply_size,
    };
}

Packet compiler_read_pin(uint8_t pin, uint8_t *mask)
{
    static const uint8_t COMMANDS[][2] = {{OP_READ_LOW_PINS, OP_REPLY_NOW},
                                          {OP_READ_HIGH_PINS, OP_REPLY_NOW}};
    *mask = (uint8_t)(1U << pin % BANK_PINS);
    return (Packet){.mpsse = COMMANDS[pin / BANK_PINS], .size = sizeof *COMMANDS, .reply_size = 1};
}

bool compiler_init(Compiler *compiler, const Panel *panel, const Chip *chip, Error *error)
{
    *compiler = (Compiler){.panel = panel, .chip = chip};
    for (Signal signal = SIGNAL_CLK; signal < SIGNAL_COUNT; signal++) {
        const uint8_t pin = panel->wiring.pins[signal];
        if (pin != NO_PIN && pin >= chip->pins)
            return FAIL_USAGE(error,
                              "%s is on %s, but the pins of an %s end at %s; move it with --pins, "
                              "or use an FT232H",
                              wiring_signal_name(signal), wiring_pin_name(pin), chip->name,
                              wiring_pin_name((uint8_t)(chip->pins - 1)));
        if (signal != SIGNAL_DOUT)
            compiler->outputs |= bit_of(compiler, signal);
    }
    return true;
}

void compiler_free(Compiler *compiler)
{
    buffer_free(&compiler->commands);
}
