/* The board: turns the levels of the wires into edges, times them, and gives them to the chips. */
#include "backends/sim/sim.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "backends/power.h"
#include "backends/sim/hcms_chain.h"
#include "backends/sim/load_chip.h"
#include "glyphs/base/memory.h"

enum {
    CLK = 1 << SIGNAL_CLK,
    DATA = 1 << SIGNAL_DATA,
    RST = 1 << SIGNAL_RST,
    RS = 1 << SIGNAL_RS,
    BLANK = 1 << SIGNAL_BLANK,
    LAMP_TEST_PERMILLE = 530,
};

/* The rules that both protocols have, as each one's datasheets call them. */
typedef struct {
    const char *period, *high, *low, *data_setup, *data_hold, *strobe_setup, *strobe_hold, *reset;
} RuleNames;

static const RuleNames RULE_NAMES[] = {
    [PROTOCOL_LOAD] = {"TSDCLK clock period", "TSDCW clock high time", "TSDCW clock low time",
                       "TDS data set-up", "TDH data hold", "TLDS LOAD set-up", "TLDH LOAD hold",
                       "TRC reset time"},
    [PROTOCOL_HCMS] = {"Fcyc clock period", "tclkh clock high time", "tclkl clock low time",
                       "tds data set-up", "tdh data hold", "tces CE set-up", "tceh CE hold",
                       "trstl reset time"},
};

static const char RULE_GAP[] = "TBL time between loads";
static const char RULE_WRITE_TIME[] = "TWR total write time";
static const char RULE_SELECT_SETUP[] = "trss RS set-up";
static const char RULE_SELECT_HOLD[] = "trsh RS hold";
static const char RULE_CLOCK_TO_STROBE[] = "tclkce clock to CE";
static const char RULE_RIPPLE[] = "tdoutp ripple in simultaneous mode";
static const char RULE_FRAMING[] = "framing";
static const char RULE_LATCH[] = "data not latched";
static const char RULE_IN_RESET[] = "write during reset";
static const char RULE_POWER[] = "power limit";

/* CE, or one package's LOAD. */
typedef struct {
    int64_t fell, rose; /* `fell` is NEVER in a window that was open from the start */
    int64_t clocked;    /* the last rising clock edge in this window */
    uint64_t clocks;
    bool first_clock_doubtful; /* it came at the instant that the strobe fell */
} Strobe;

struct Sim {
    Panel panel;
    const Timing *timing;
    const RuleNames *rules;
    bool is_hcms;
    Judge judge;

    uint32_t levels, connected;
    uint32_t strobe_mask;
    uint8_t first_strobe; /* its Signal */
    Strobe strobes[PANEL_PACKAGES_MAX];
    int64_t clock_rose, clock_fell, data_sampled, data_changed, select_changed, reset_fell;
    bool latch_pending;

    LoadChip chips[PANEL_PACKAGES_MAX];
    HcmsChain chain;
};

Sim *sim_new(const Panel *panel, const SimObserver *observer)
{
    const Family *family = panel->part->family;
    Sim *sim = memory_new(1, sizeof *sim);
    sim->panel = *panel;
    sim->timing = &family->timing;
    sim->rules = &RULE_NAMES[family->protocol];
    sim->is_hcms = family->protocol == PROTOCOL_HCMS;
    sim->judge.resolution = 1;
    if (observer)
        sim->judge.observer = *observer;

    uint8_t strobe_count = sim->is_hcms ? 1 : (uint8_t)panel->modules;
    sim->first_strobe = sim->is_hcms ? SIGNAL_CE : SIGNAL_LOAD;
    sim->strobe_mask = ((1U << strobe_count) - 1) << sim->first_strobe;
    sim->connected = sim->strobe_mask | CLK | DATA | (family->has_reset ? RST : 0) |
                     (sim->is_hcms ? RS | BLANK : 0);
    sim->levels = sim->strobe_mask | RST;
    sim->clock_rose = sim->clock_fell = sim->data_sampled = NEVER;
    sim->data_changed = sim->select_changed = sim->reset_fell = NEVER;

    for (uint8_t i = 0; i < strobe_count; i++) {
        sim->strobes[i] = (Strobe){.fell = NEVER, .rose = NEVER, .clocked = NEVER};
        if (sim->is_hcms)
            hcms_chain_power_up(&sim->chain, panel, &sim->judge);
        else
            load_chip_power_up(&sim->chips[i], panel->part, i, &sim->judge);
    }
    return sim;
}

void sim_free(Sim *sim)
{
    free(sim);
}

void sim_set_resolution(Sim *sim, int64_t resolution_ps)
{
    sim->judge.resolution = resolution_ps;
}

static void reset_chips(Sim *sim)
{
    sim->latch_pending = false;
    if (sim->is_hcms) {
        hcms_chain_reset(&sim->chain);
        return;
    }
    for (uint16_t i = 0; i < sim->panel.modules; i++)
        load_chip_reset(&sim->chips[i]);
}

void sim_preset(Sim *sim, uint32_t levels)
{
    sim->levels = (levels & sim->connected) | (RST & ~sim->connected);
    if (!(sim->levels & RST))
        reset_chips(sim);
    if (sim->is_hcms) {
        hcms_chain_blank(&sim->chain, sim->levels & BLANK);
        hcms_chain_select(&sim->chain, sim->levels & RS);
    }
}

/* Calls the function for each strobe among the wires. */
static inline void each_strobe(Sim *sim, uint32_t wires, void (*call)(Sim *sim, uint8_t index))
{
    uint32_t rest = (wires & sim->strobe_mask) >> sim->first_strobe;
    for (uint8_t index = 0; rest; index++, rest >>= 1) {
        if (rest & 1)
            call(sim, index);
    }
}

static void latch_if_clock_low(Sim *sim)
{
    if (sim->latch_pending && !(sim->levels & CLK)) {
        sim->latch_pending = false;
        hcms_chain_latch(&sim->chain);
    }
}

static void strobe_falls(Sim *sim, uint8_t index)
{
    Judge *judge = &sim->judge;
    Strobe *strobe = &sim->strobes[index];
    if (sim->is_hcms) {
        judge_since(judge, RULE_SELECT_SETUP, sim->select_changed, sim->timing->select_setup);
        judge_since(judge, RULE_CLOCK_TO_STROBE, sim->clock_rose, sim->timing->clock_to_strobe);
        if (sim->latch_pending)
            judge_fault(judge, RULE_LATCH, "CE fell again before the clock had gone low");
        sim->latch_pending = false;
        hcms_chain_select(&sim->chain, sim->levels & RS);
    } else {
        judge_since(judge, RULE_GAP, strobe->rose, sim->timing->strobe_gap);
        judge_since(judge, RULE_WRITE_TIME, strobe->fell, sim->timing->write_time);
    }
    *strobe = (Strobe){.fell = judge->now, .rose = NEVER, .clocked = NEVER};
}

static bool is_whole(const Sim *sim, const Strobe *strobe)
{
    if (sim->is_hcms)
        return strobe->clocks % 8 == 0;
    return strobe->clocks == 8 || (strobe->clocks == 9 && strobe->first_clock_doubtful);
}

static void strobe_rises(Sim *sim, uint8_t index)
{
    Judge *judge = &sim->judge;
    Strobe *strobe = &sim->strobes[index];
    const char *name = sim->is_hcms ? "CE" : "LOAD";
    bool whole = is_whole(sim, strobe);
    judge_since(judge, sim->rules->strobe_hold, strobe->clocked, sim->timing->strobe_hold);

    /* Pins are often low until a program sets them up, and a capture may begin inside a word. */
    if (strobe->fell == NEVER && (strobe->clocks == 0 || !whole))
        return;
    strobe->rose = judge->now;
    if (!(sim->levels & RST)) {
        if (strobe->clocks > 0)
            judge_fault(judge, RULE_IN_RESET, "%s rose while RST was low", name);
        return;
    }
    if (!whole)
        judge_fault(judge, RULE_FRAMING, "%" PRIu64 " clocks while %s was low, and it takes %s",
                    strobe->clocks, name, sim->is_hcms ? "whole bytes" : "8");
    if (sim->is_hcms) {
        hcms_chain_deselect(&sim->chain);
        sim->latch_pending = strobe->clocks > 0;
        latch_if_clock_low(sim);
    } else if (strobe->clocks > 0) {
        load_chip_execute(&sim->chips[index]);
    }
}

static void check_ripple(Sim *sim, int64_t last_clock)
{
    const HcmsChain *chain = &sim->chain;
    uint32_t setup = sim->timing->data_setup;
    uint32_t each = sim->timing->ripple;
    if (chain->din_ripple)
        judge_since(&sim->judge, RULE_RIPPLE, sim->data_changed, setup + each * chain->din_ripple);
    if (chain->inner_ripple)
        judge_since(&sim->judge, RULE_RIPPLE, last_clock, setup + each * chain->inner_ripple);
}

static void clock_rises_under(Sim *sim, uint8_t index)
{
    Judge *judge = &sim->judge;
    Strobe *strobe = &sim->strobes[index];
    if (strobe->clocks == 0) {
        judge_since(judge, sim->rules->strobe_setup, strobe->fell, sim->timing->strobe_setup);
        strobe->first_clock_doubtful = strobe->fell == judge->now && !judge_is_exact(judge);
    }
    judge_since(judge, sim->rules->period, strobe->clocked, sim->timing->clock_period);
    if (sim->clock_fell > strobe->fell)
        judge_since(judge, sim->rules->low, sim->clock_fell, sim->timing->clock_width);
    judge_since(judge, sim->rules->data_setup, sim->data_changed, sim->timing->data_setup);

    if (sim->is_hcms) {
        check_ripple(sim, strobe->clocked);
        hcms_chain_shift(&sim->chain, sim->levels & DATA);
    } else {
        load_chip_shift(&sim->chips[index], sim->levels & DATA);
    }
    strobe->clocks++;
    strobe->clocked = sim->data_sampled = judge->now;
}

static void clock_falls_under(Sim *sim, uint8_t index)
{
    judge_since(&sim->judge, sim->rules->high, sim->strobes[index].clocked,
                sim->timing->clock_width);
}

/* A strobe that rises with the clock rose first, if its word was already complete. */
static void strobe_rises_if_whole(Sim *sim, uint8_t index)
{
    const Strobe *strobe = &sim->strobes[index];
    if (strobe->clocks > 0 && is_whole(sim, strobe)) {
        sim->levels |= 1U << (sim->first_strobe + index);
        strobe_rises(sim, index);
    }
}

static void drive_clock_and_strobes(Sim *sim, uint32_t rising, uint32_t falling)
{
    sim->levels &= ~(falling & sim->strobe_mask);
    each_strobe(sim, falling, strobe_falls);
    if (rising & CLK) {
        if (!judge_is_exact(&sim->judge))
            each_strobe(sim, rising, strobe_rises_if_whole);
        sim->levels |= CLK;
        each_strobe(sim, ~sim->levels, clock_rises_under);
        sim->clock_rose = sim->judge.now;
    }
    uint32_t strobes = rising & ~sim->levels & sim->strobe_mask;
    sim->levels |= strobes;
    each_strobe(sim, strobes, strobe_rises);
}

/* The edges of one instant are taken in the order in which a driver that works makes them. */
void sim_drive(Sim *sim, int64_t time_ps, uint32_t levels)
{
    Judge *judge = &sim->judge;
    uint32_t changed = (levels ^ sim->levels) & sim->connected;
    uint32_t rising = changed & levels;
    uint32_t falling = changed & ~levels;
    judge->now = time_ps;

    if (rising & RST) {
        sim->levels |= RST;
        judge_word(judge, WORD_RESET, 0, NULL, 0);
        judge_since(judge, sim->rules->reset, sim->reset_fell, sim->timing->reset_width);
    }
    if (rising & BLANK) {
        judge_word(judge, WORD_BLANK, 0, NULL, 0);
        hcms_chain_blank(&sim->chain, true);
    }
    if (falling & CLK) {
        sim->levels &= ~(uint32_t)CLK;
        each_strobe(sim, ~sim->levels, clock_falls_under);
        sim->clock_fell = time_ps;
        latch_if_clock_low(sim);
    }
    if (changed & DATA) {
        judge_since(judge, sim->rules->data_hold, sim->data_sampled, sim->timing->data_hold);
        sim->data_changed = time_ps;
    }
    if (changed & RS) {
        judge_since(judge, RULE_SELECT_HOLD, sim->strobes[0].fell, sim->timing->select_hold);
        sim->select_changed = time_ps;
    }
    sim->levels ^= changed & (DATA | RS | BLANK);
    drive_clock_and_strobes(sim, rising, falling);
    if (falling & RST) {
        sim->levels &= ~(uint32_t)RST;
        sim->reset_fell = time_ps;
        reset_chips(sim);
    }
    if (falling & BLANK) {
        judge_word(judge, WORD_UNBLANK, 0, NULL, 0);
        hcms_chain_blank(&sim->chain, false);
    }
}

bool sim_dout(const Sim *sim)
{
    /* The LOAD parts have no such pin, and an open input reads high. */
    return !sim->is_hcms || hcms_chain_dout(&sim->chain, sim->levels & DATA);
}

static const Zone *zone_at(const Sim *sim, uint16_t index)
{
    return sim->is_hcms ? &sim->chain.ics[index].zone : &sim->chips[index].zone;
}

static uint16_t zone_permille(const Sim *sim, const Zone *zone)
{
    if (sim->levels & BLANK || zone->control.mode == MODE_SLEEP)
        return 0;
    if (zone->control.mode == MODE_LAMP_TEST)
        return LAMP_TEST_PERMILLE;
    return level_permille(sim->panel.part->family, zone->control.level);
}

void sim_picture(const Sim *sim, Picture *picture)
{
    const Part *part = sim->panel.part;
    memset(picture, 0, sizeof *picture);
    picture->frame.digits = panel_digits(&sim->panel);
    picture->frame.height = part->family->height;
    if (sim->is_hcms)
        hcms_chain_dots(&sim->chain, &picture->frame);
    for (uint16_t i = 0; i < panel_zones(&sim->panel); i++) {
        const Zone *zone = zone_at(sim, i);
        picture->zones[i] = (ZoneState){zone->control.mode, zone->word, zone_permille(sim, zone)};
        if (!sim->is_hcms)
            load_chip_dots(&sim->chips[i], &picture->frame.cells[(size_t)i * part->digits]);
    }
}

/* Checks the zones from `first` up to `end`, which have one control word. */
static void check_power(Sim *sim, const Picture *picture, uint16_t first, uint16_t end)
{
    const Zone *zone = zone_at(sim, first);
    /* The lamp test is the maker's own pattern, and the noise of power-up is not the driver's. */
    if (!zone->known || zone->control.mode != MODE_ON || picture->zones[first].permille == 0)
        return;

    size_t digits = sim->panel.part->family->zone_digits;
    Frame frame = {.digits = picture->frame.digits, .height = picture->frame.height};
    memcpy(&frame.cells[first * digits], &picture->frame.cells[first * digits],
           (size_t)(end - first) * digits * sizeof(Cell));
    Power power = power_of(&sim->panel, &frame, &zone->control);
    if (power.load > power.limit)
        judge_fault(&sim->judge, RULE_POWER, "%" PRIu32 " %s, and the maximum is %" PRIu32,
                    power.load, power.in_watts ? "mW in one IC" : "dots' worth at 100%",
                    power.limit);
}

void sim_settle(Sim *sim)
{
    if (sim->latch_pending)
        judge_fault(&sim->judge, RULE_LATCH, "the clock stayed high after CE rose");

    Picture picture;
    sim_picture(sim, &picture);
    uint16_t count = panel_zones(&sim->panel);
    for (uint16_t first = 0, end = 1; end <= count; end++) {
        const Zone *zone = zone_at(sim, first);
        if (end == count || zone_at(sim, end)->word != zone->word ||
            zone_at(sim, end)->known != zone->known) {
            check_power(sim, &picture, first, end);
            first = end;
        }
    }
}

size_t sim_violations(const Sim *sim)
{
    return sim->judge.violations;
}

bool sim_take_violation(Sim *sim, Violation *violation)
{
    *violation = sim->judge.first;
    sim->judge.first.rule = NULL;
    return violation->rule != NULL;
}

const Panel *sim_panel(const Sim *sim)
{
    return &sim->panel;
}

int64_t sim_time_ps(const Sim *sim)
{
    return sim->judge.now;
}
