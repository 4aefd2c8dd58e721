/* Compiles bus words to MPSSE commands, with every wait worked out from the part's timing. */
#ifndef LEDGLYPH_COMPILER_H
#define LEDGLYPH_COMPILER_H

#include "backends/sink.h"

typedef struct {
    const Panel *panel; /* borrowed */
    const Chip *chip;
    uint16_t outputs, levels; /* bit N is pin N */
    uint16_t divisor;
    Buffer commands;
    uint64_t ticks, pin_writes; /* what the commands take; ticks are of the chip's base clock */
} Compiler;

/* Fails, with a usage error, if the chip lacks a pin of the wiring. There is then nothing to free.
 */
bool compiler_init(Compiler *compiler, const Panel *panel, const Chip *chip, Error *error);
void compiler_free(Compiler *compiler);

/* One write, valid until the next call. The first for an adapter, and the next after a failure,
 * needs `set_up`. It ends with every wait served, so another may follow at once. The caller
 * gives it room for any reply. */
Packet compiler_run(Compiler *compiler, const Words *words, bool set_up);

/* A write that moves no pin and needs no set-up. Its reply is a byte with the pin at `mask`. */
Packet compiler_read_pin(uint8_t pin, uint8_t *mask);

/* The divisor for the fastest clock that is not above `hz`. */
uint16_t compiler_divisor(const Chip *chip, uint32_t hz);

#endif
