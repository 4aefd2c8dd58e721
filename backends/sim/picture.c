/* What the board shows, and whether it may stay so. */
#include <inttypes.h>
#include <string.h>

#include "backends/power.h"
#include "backends/sim/board.h"

enum { LAMP_TEST_PERMILLE = 530 };

static const char RULE_POWER[] = "power limit";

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

void sim_check_power(Sim *sim)
{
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

void sim_settle(Sim *sim)
{
    if (sim->latch_pending)
        judge_fault(&sim->judge, RULE_LATCH, "the clock stayed high after CE rose");
    sim_check_power(sim);
}

void sim_end(Sim *sim, int64_t time_ps)
{
    /* The clock has until it would have made another pulse to go low. */
    const Strobe *strobe = &sim->strobes[0];
    if (sim->latch_pending && strobe->fell != NEVER &&
        time_ps - strobe->rose > (strobe->rose - strobe->fell) / (int64_t)strobe->clocks)
        sim_settle(sim);
    else
        sim_check_power(sim);
}

void sim_status(const Sim *sim, SimStatus *status)
{
    *status = (SimStatus){.in_reset = !(sim->levels & RST),
                          .blanked = sim->levels & BLANK,
                          .unlatched = sim->latch_pending,
                          .unreadable = sim->unreadable};
    for (uint16_t i = 0; i < panel_zones(&sim->panel); i++) {
        status->controlled[i] = zone_at(sim, i)->known;
        if (!sim->is_hcms)
            status->unwritten += load_chip_unwritten(&sim->chips[i]);
    }
    if (sim->is_hcms)
        status->unwritten = hcms_chain_unwritten(&sim->chain);
    for (unsigned i = 0; i < PANEL_PACKAGES_MAX; i++)
        if ((sim->strobe_mask & ~sim->levels) >> sim->first_strobe >> i & 1)
            status->in_word |= sim->strobes[i].clocks > 0;
}
