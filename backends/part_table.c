/* The datasheets' figures: a row for each family, and one for each part number. */
#include "backends/part.h"
#include "glyphs/base/memory.h"

/* By dominant wavelength. The greens are drawn greener than 570 nm is, to tell them from yellow. */
static const Colour STANDARD_RED = {"standard red", 255, 24, 24};           /* 639 nm */
static const Colour INGAALP_RED = {"InGaAlP red", 255, 36, 24};             /* 632 nm */
static const Colour SUPER_RED = {"super-red", 255, 48, 24};                 /* 626 nm */
static const Colour RED = {"red", 255, 52, 24};                             /* 624 nm */
static const Colour BRIGHT_RED = {"high-efficiency red", 255, 64, 24};      /* 620 nm */
static const Colour SOFT_ORANGE = {"soft orange", 255, 128, 16};            /* 605 nm */
static const Colour YELLOW = {"yellow", 255, 204, 16};                      /* 585 nm */
static const Colour BRIGHT_GREEN = {"high-efficiency green", 120, 255, 32}; /* 574 nm */
static const Colour GREEN = {"green", 88, 255, 40};                         /* 570 to 572 nm */

/* The 5x5 parts have no word for 0% but power down, FF. */
static const Step DUTIES_5X5[] = {
    {0xF, 0, 0}, {6, 66, 0},  {5, 130, 0}, {4, 200, 0},
    {3, 270, 0}, {2, 400, 0}, {1, 530, 0}, {0, 1000, 0},
};
static const Step DUTIES_WITH_BLANK[] = {
    {7, 0, 0},   {6, 66, 0},  {5, 130, 0}, {4, 200, 0},
    {3, 270, 0}, {2, 400, 0}, {1, 530, 0}, {0, 1000, 0},
};
static const Step DUTIES_HCMS[] = {
    {0x0, 0, 0},    {0x1, 17, 1},   {0x2, 33, 2},   {0x3, 50, 3},    {0x4, 67, 4},   {0x5, 83, 5},
    {0x6, 117, 7},  {0x7, 150, 9},  {0x8, 183, 11}, {0x9, 233, 14},  {0xA, 300, 18}, {0xB, 367, 22},
    {0xC, 467, 28}, {0xD, 600, 36}, {0xE, 800, 48}, {0xF, 1000, 60},
};

static const Step CURRENTS_FIXED[] = {{0, 1000, 0}};
/* Inferred: the prose has D3 the other way round, but reset gives 0 and the full current. */
static const Step CURRENTS_SCE[] = {{0x08, 125, 0}, {0x00, 1000, 0}};
static const Step CURRENTS_HCMS[] = {
    {0x20, 310, 4000},
    {0x10, 500, 6400},
    {0x00, 730, 9300},
    {0x30, 1000, 12800},
};

#define DUTIES(steps) .duties = (steps), .duty_count = COUNT_OF(steps)
#define CURRENTS(steps) .currents = (steps), .current_count = COUNT_OF(steps)

static const Family SCD558X = {
    .name = "SCD558x",
    .maker = "OSRAM",
    .evidence = "datasheet and public drivers",
    .protocol = PROTOCOL_LOAD,
    .packing = PACKING_ROW_OPCODES,
    .height = 5,
    .zone_digits = 8,
    .first_address = 0xA0, /* as its table has it; its worked example has B0 */
    .address_rows = 5,
    .has_reset = true,
    .timing = {.clock_period = 200,
               .clock_width = 70,
               .data_setup = 40,
               .data_hold = 20,
               .strobe_setup = 40,
               .strobe_gap = 600,
               .write_time = 2200,
               .reset_width = 600},
    .control_base = 0xF0,
    DUTIES(DUTIES_5X5),
    CURRENTS(CURRENTS_FIXED),
    .sleep_word = 0xFF,
    .lamp_test_word = 0xF8,
    .dot_limit = 128,
    .dot_microamps = 1563, /* 200 mA for 128 dots */
};

static const Family SCDQ554X = {
    .name = "SCDQ554x",
    .maker = "Infineon",
    .evidence = "datasheet",
    .protocol = PROTOCOL_LOAD,
    .packing = PACKING_ROW_OPCODES,
    .height = 5,
    .zone_digits = 4,
    .first_address = 0xA0,
    .address_rows = 5,
    .timing = {.clock_period = 200,
               .clock_width = 70,
               .data_setup = 50,
               .data_hold = 25,
               .strobe_setup = 50,
               .strobe_gap = 600,
               .write_time = 2250},
    .control_base = 0xF0,
    DUTIES(DUTIES_5X5),
    CURRENTS(CURRENTS_FIXED),
    .sleep_word = 0xFF,
    .lamp_test_word = 0xF8,
    .dot_microamps = 1563, /* 100 mA for 64 dots */
    .suffixes = "PQR",
};

static const Family SCE578X = {
    .name = "SCE578x",
    .maker = "OSRAM",
    .evidence = "datasheet; the low-current bit is inferred",
    .protocol = PROTOCOL_LOAD,
    .packing = PACKING_ROWS,
    .height = 7,
    .zone_digits = 8,
    .first_address = 0xA0,
    .address_rows = 7,
    .has_reset = true,
    .timing = {.clock_period = 200,
               .clock_width = 70,
               .data_setup = 50,
               .data_hold = 25,
               .strobe_setup = 50,
               .strobe_gap = 600,
               .write_time = 2200,
               .reset_width = 600},
    .control_base = 0xE0,
    DUTIES(DUTIES_WITH_BLANK),
    CURRENTS(CURRENTS_SCE),
    .sleep_word = 0xEF,
    .prescale_bits = 0x10,
    .dot_limit = 198, /* 1.7 W at 5 V */
    .has_led_supply = true,
    .dot_microamps = 1714, /* 240 mA for 140 dots */
};

/* Of its two timing tables, the slower. Its datasheet gives no typical current. */
static const Family MSGK60 = {
    .name = "MSGK60",
    .maker = "Kingbright",
    .evidence = "datasheet; the row order is inferred from its example",
    .protocol = PROTOCOL_LOAD,
    .packing = PACKING_ROWS,
    .height = 8,
    .zone_digits = 1,
    .first_address = 0xA0,
    .address_rows = 4,
    .has_reset = true,
    .timing = {.clock_period = 2000,
               .clock_width = 1000,
               .data_setup = 40,
               .data_hold = 20,
               .strobe_setup = 40,
               .strobe_gap = 600,
               .write_time = 19900,
               .reset_width = 600},
    .control_base = 0xE0,
    DUTIES(DUTIES_WITH_BLANK),
    CURRENTS(CURRENTS_FIXED),
    .sleep_word = 0xE7,
};

/* The timing is that for a 3 V supply, the slower. */
static const Family HCMS39XX = {
    .name = "HCMS-39xx",
    .maker = "Avago",
    .evidence = "datasheet and public drivers",
    .protocol = PROTOCOL_HCMS,
    .packing = PACKING_COLUMNS,
    .height = 7,
    .zone_digits = 4,
    .has_reset = true,
    .timing = {.clock_period = 250,
               .clock_width = 100,
               .data_setup = 10,
               .data_hold = 10,
               .strobe_setup = 55,
               .strobe_hold = 20,
               .select_setup = 10,
               .select_hold = 10,
               .clock_to_strobe = 20,
               .ripple = 30,
               .reset_width = 50},
    .control_base = 0x40,
    DUTIES(DUTIES_HCMS),
    CURRENTS(CURRENTS_HCMS),
    .sleep_word = 0x00,
    .prescale_bits = 0x02,
    .milliwatt_limit = 766,
    .has_led_supply = true,
};

const Part PARTS[] = {
    {"HCMS-3906", &HCMS39XX, 4, &RED},       {"HCMS-3907", &HCMS39XX, 4, &GREEN},
    {"HCMS-3916", &HCMS39XX, 8, &RED},       {"HCMS-3917", &HCMS39XX, 8, &GREEN},
    {"HCMS-3966", &HCMS39XX, 4, &RED},       {"HCMS-3967", &HCMS39XX, 4, &GREEN},
    {"HCMS-3976", &HCMS39XX, 8, &RED},       {"HCMS-3977", &HCMS39XX, 8, &GREEN},
    {"MSGK60/IC", &MSGK60, 1, &GREEN},       {"SCD5580A", &SCD558X, 8, &STANDARD_RED},
    {"SCD5581A", &SCD558X, 8, &YELLOW},      {"SCD5582A", &SCD558X, 8, &SUPER_RED},
    {"SCD5583A", &SCD558X, 8, &GREEN},       {"SCD5584A", &SCD558X, 8, &BRIGHT_GREEN},
    {"SCDQ5541", &SCDQ554X, 4, &YELLOW},     {"SCDQ5542", &SCDQ554X, 4, &BRIGHT_RED},
    {"SCDQ5543", &SCDQ554X, 4, &GREEN},      {"SCDQ5544", &SCDQ554X, 4, &BRIGHT_GREEN},
    {"SCE5780", &SCE578X, 8, &STANDARD_RED}, {"SCE5781", &SCE578X, 8, &YELLOW},
    {"SCE5782", &SCE578X, 8, &SUPER_RED},    {"SCE5783", &SCE578X, 8, &GREEN},
    {"SCE5784", &SCE578X, 8, &BRIGHT_GREEN}, {"SCE5785", &SCE578X, 8, &SOFT_ORANGE},
    {"SCE5786", &SCE578X, 8, &INGAALP_RED},
};
const size_t PART_COUNT = COUNT_OF(PARTS);
