/* One package that takes a byte for each LOAD strobe. */
#ifndef LEDGLYPH_LOAD_CHIP_H
#define LEDGLYPH_LOAD_CHIP_H

#include "backends/sim/judge.h"

enum { LOAD_CHIP_DIGITS_MAX = 16 }; /* an address has four bits */

typedef struct {
    const Part *part;
    Judge *judge;
    uint8_t package;
    uint8_t shift;
    uint8_t address, row;
    bool lost; /* the address is not known, so rows go nowhere */
    Zone zone;
    Cell cells[LOAD_CHIP_DIGITS_MAX];
    uint8_t written[LOAD_CHIP_DIGITS_MAX]; /* a bit for each row */
} LoadChip;

void load_chip_power_up(LoadChip *chip, const Part *part, uint8_t package, Judge *judge);
void load_chip_forget(LoadChip *chip);
void load_chip_reset(LoadChip *chip);
void load_chip_shift(LoadChip *chip, bool bit);

/* Obeys the last eight bits, as it does when LOAD rises. */
void load_chip_execute(LoadChip *chip);

/* Gives the dots that are switched on, in a cell for each of the part's digits. */
void load_chip_dots(const LoadChip *chip, Cell *cells);
uint32_t load_chip_unwritten(const LoadChip *chip);

#endif
