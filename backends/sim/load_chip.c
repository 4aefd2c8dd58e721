/* The instruction set of the OSRAM, Infineon and Kingbright parts. */
#include "backends/sim/load_chip.h"

#include <string.h>

enum {
    OPCODE_SHIFT = 5,
    OPCODE_ADDRESS = 5,
    OPCODE_CLEAR = 6,
    OPCODE_CONTROL = 7,
    SOFTWARE_CLEAR = 0xC0,
    BIT_D4 = 0x10,
};

static const char RULE_OPCODE[] = "undocumented opcode";
static const char RULE_ADDRESS[] = "address out of range";
static const char RULE_ROW[] = "row out of range";

static uint8_t addresses_per_digit(const Family *family)
{
    bool split = family->packing == PACKING_ROWS && family->address_rows < family->height;
    return split ? family->height / family->address_rows : 1;
}

/* The MSGK60, the one part with two addresses to a digit, marks several bits "don't care". */
static bool has_spare_bits(const Family *family)
{
    return addresses_per_digit(family) > 1;
}

static bool set_control(LoadChip *chip, uint8_t word)
{
    const Family *family = chip->part->family;
    uint8_t spare = has_spare_bits(family) ? BIT_D4 : 0;
    uint8_t plain = word & (uint8_t) ~(family->prescale_bits | spare);
    Control control = {.prescale = (word & family->prescale_bits) != 0};

    if (plain == family->sleep_word)
        control.mode = MODE_SLEEP;
    else if (plain == family->lamp_test_word)
        control.mode = MODE_LAMP_TEST;
    else if (!zone_find_level(family, plain ^ family->control_base, &control.level))
        return false;
    chip->zone = (Zone){control, word, true};
    return true;
}

static void clear(LoadChip *chip)
{
    memset(chip->cells, 0, sizeof chip->cells);
    memset(chip->written, 0xFF, sizeof chip->written);
    chip->address = chip->row = 0;
    chip->lost = false;
}

void load_chip_power_up(LoadChip *chip, const Part *part, uint8_t package, Judge *judge)
{
    const Family *family = part->family;
    *chip = (LoadChip){.part = part, .judge = judge, .package = package};
    chip->address = judge_noise(judge) % part->digits;
    for (uint8_t digit = 0; digit < part->digits; digit++) {
        for (uint8_t row = 0; row < family->height; row++)
            chip->cells[digit].rows[row] = judge_noise(judge) & CELL_ROW_MASK;
    }
    const Step *duty = &family->duties[1 + judge_noise(judge) % (family->duty_count - 1)];
    set_control(chip, family->control_base | duty->bits);
    chip->zone.known = false;
}

void load_chip_forget(LoadChip *chip)
{
    memset(chip->cells, 0, sizeof chip->cells);
    chip->zone = zone_unknown(chip->part->family);
    chip->lost = true;
}

void load_chip_reset(LoadChip *chip)
{
    clear(chip);
    chip->shift = 0;
    set_control(chip, chip->part->family->control_base);
}

void load_chip_shift(LoadChip *chip, bool bit)
{
    chip->shift = (uint8_t)(chip->shift >> 1 | (bit ? 0x80 : 0));
}

/* D4 is ignored: the SCD558x sheet has A0 in its table and B0 in its example. */
static void set_address(LoadChip *chip, uint8_t word)
{
    const Family *family = chip->part->family;
    unsigned count = (unsigned)chip->part->digits * addresses_per_digit(family);
    chip->address = word & (has_spare_bits(family) ? 0x07 : 0x0F);
    chip->row = 0;
    chip->lost = false;
    if (chip->address >= count)
        judge_fault(chip->judge, RULE_ADDRESS, "%02X is address %u, and the last is %u", word,
                    chip->address, count - 1);
}

static void store_row(LoadChip *chip, unsigned digit, unsigned row, uint8_t word)
{
    chip->cells[digit].rows[row] = word & CELL_ROW_MASK;
    chip->written[digit] |= (uint8_t)(1U << row);
}

static bool set_row(LoadChip *chip, uint8_t word)
{
    const Family *family = chip->part->family;
    uint8_t opcode = word >> OPCODE_SHIFT;
    if (family->packing == PACKING_ROW_OPCODES) {
        if (!chip->lost)
            store_row(chip, chip->address, opcode, word);
        return true;
    }
    if (opcode > (has_spare_bits(family) ? 3 : 0))
        return false;
    if (chip->lost)
        return true;

    uint8_t split = addresses_per_digit(family);
    uint8_t rows = family->height / split;
    if (chip->row == rows) {
        judge_fault(chip->judge, RULE_ROW, "%02X follows all %u rows of address %u", word, rows,
                    chip->address);
        return true;
    }
    store_row(chip, chip->address / split, (unsigned)(chip->address % split * rows + chip->row++),
              word);
    return true;
}

static bool obey(LoadChip *chip, uint8_t word)
{
    switch (word >> OPCODE_SHIFT) {
    case OPCODE_ADDRESS:
        set_address(chip, word);
        return true;
    case OPCODE_CLEAR:
        if (word == SOFTWARE_CLEAR)
            clear(chip);
        return word == SOFTWARE_CLEAR;
    case OPCODE_CONTROL:
        return set_control(chip, word);
    default:
        return set_row(chip, word);
    }
}

void load_chip_execute(LoadChip *chip)
{
    judge_word(chip->judge, WORD_LOAD, chip->package, &chip->shift, 1);
    if (!obey(chip, chip->shift))
        judge_fault(chip->judge, RULE_OPCODE, "%02X means nothing to the %s", chip->shift,
                    chip->part->family->name);
}

void load_chip_dots(const LoadChip *chip, Cell *cells)
{
    memcpy(cells, chip->cells, chip->part->digits * sizeof *cells);
    if (chip->zone.control.mode != MODE_LAMP_TEST)
        return;
    for (uint8_t digit = 0; digit < chip->part->digits; digit++)
        memset(cells[digit].rows, CELL_ROW_MASK, chip->part->family->height);
}

uint32_t load_chip_unwritten(const LoadChip *chip)
{
    uint32_t dots = 0;
    for (uint8_t digit = 0; digit < chip->part->digits; digit++)
        for (uint8_t row = 0; row < chip->part->family->height; row++)
            dots += chip->written[digit] >> row & 1 ? 0 : CELL_WIDTH;
    return dots;
}
