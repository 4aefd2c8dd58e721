/* The board: turns the levels of the wires into edges, times them, and gives them to the chips. */
#include "backends/sim/sim.h"

#include <inttypes.h>
#include <stdlib.h>

#include "backends/sim/board.h"
#include "glyphs/base/memory.h"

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
static const char RULE_IN_RESET[] = "write during reset";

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

void sim_set_sampled(Sim *sim, bool sampled)
{
    sim->sampled = sampled;
}

void sim_forget(Sim *sim)
{
    if (sim->is_hcms) {
        hcms_chain_forget(&sim->chain);
        return;
    }
    for (uint16_t i = 0; i < sim->panel.modules; i++)
        load_chip_forget(&sim->chips[i]);
}

void board_reset(Sim *sim)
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
        board_reset(sim);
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

/* Whether a clock that keeps the rules could have had pulses that fell between the samples. */
static bool may_have_lost_clocks(const Sim *sim, const Strobe *strobe)
{
    const int64_t period = sim->judge.resolution;
    if (!sim->sampled || period <= (int64_t)sim->timing->clock_width * PS_PER_NS ||
        (!sim->is_hcms && strobe->clocks > 8))
        return false;
    return strobe->outran_samples || (sim->judge.now - strobe->fell) / 16 < period;
}

static void strobe_rises(Sim *sim, uint8_t index)
{
    Judge *judge = &sim->judge;
    Strobe *strobe = &sim->strobes[index];
    const char *name = sim->is_hcms ? "CE" : "LOAD";
    bool whole = is_whole(sim, strobe);
    judge_since(judge, sim->rules->strobe_hold, strobe->clocked, sim->timing->strobe_hold);

    /* Pins are often low until a program sets them up, and a capture may begin inside a word. */
    if (strobe->fell == NEVER && (strobe->clocks == 0 || !whole)) {
        /* The dots that were seen are the last ones, so they are in their places. */
        sim->latch_pending = sim->is_hcms && strobe->clocks > 0 && !sim->chain.control_selected;
        latch_if_clock_low(sim);
        return;
    }
    strobe->rose = judge->now;
    if (!(sim->levels & RST)) {
        if (strobe->clocks > 0)
            judge_fault(judge, RULE_IN_RESET, "%s rose while RST was low", name);
        return;
    }
    if (!whole && may_have_lost_clocks(sim, strobe)) {
        sim->unreadable++;
        if (!sim->is_hcms)
            sim->chips[index].lost = true;
        return;
    }
    /* A clock that came with the fall of LOAD was an idle one, unless the word needs it. */
    if (!sim->is_hcms && strobe->first_clock_doubtful && strobe->clocks == 8)
        judge_short(judge, sim->rules->strobe_setup, 0, sim->timing->strobe_setup);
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
        strobe->first_clock_doubtful = strobe->fell == judge->now && !judge_is_exact(judge);
        if (sim->is_hcms || !strobe->first_clock_doubtful)
            judge_since(judge, sim->rules->strobe_setup, strobe->fell, sim->timing->strobe_setup);
    }
    strobe->outran_samples |= sim->clock_fell >= judge->now - judge->resolution;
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
    Strobe *strobe = &sim->strobes[index];
    strobe->outran_samples |= strobe->clocked >= sim->judge.now - sim->judge.resolution;
    judge_since(&sim->judge, sim->rules->high, strobe->clocked, sim->timing->clock_width);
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
        board_reset(sim);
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
