/* Finds a capture's sample period, and drives the simulator with its edges. */
#include "backends/capture/sampler.h"

#include <stdlib.h>

#include "glyphs/base/memory.h"
#include "glyphs/base/number.h"

#define PS_PER_SECOND INT64_C(1000000000000)

/* A picture that has stayed for 10 ms is no longer part of an update. */
#define STAYED_PS (PS_PER_SECOND / 100)

enum { SIGNS_NEEDED = 8, CLOCK = 1 << SIGNAL_CLK, DATA = 1 << SIGNAL_DATA };

/* What logic analysers offer, in kHz. */
static const int32_t USUAL_RATES[] = {100,   200,   250,   500,   1000,   2000,   2500,   4000,
                                      5000,  6250,  8000,  10000, 12000,  12500,  16000,  20000,
                                      24000, 25000, 40000, 50000, 100000, 125000, 200000, 250000};

/* Counts what sampling at this period would explain, and a simulation would not make: times that
 * are rounded, and a clock that wavers by one sample. -1 if an edge lies between the samples. */
static int count_signs(const Sampler *sampler, int64_t period)
{
    const int64_t slack = period % sampler->tick_ps ? sampler->tick_ps : 0;
    int signs = 0;
    int64_t rose = -1, cycle = 0;
    for (size_t i = 2; i < sampler->ahead_count; i++) {
        const Instant *before = &sampler->ahead[i - 1], *now = &sampler->ahead[i];
        const uint32_t changed = before->levels ^ now->levels;
        const int64_t gap = now->time_ps - before->time_ps;
        const int64_t samples = gap / period + (gap % period > period / 2);
        const int64_t miss = gap % period > period / 2 ? period - gap % period : gap % period;
        /* A period that is no whole number of picoseconds drifts by one in each sample. */
        if (miss > slack + (slack ? samples : 0))
            return -1;
        signs += miss > samples;
        if (changed & ~(uint32_t)(CLOCK | DATA)) {
            rose = -1;
            cycle = 0;
        } else if (changed & now->levels & CLOCK) {
            const int64_t next = rose < 0 ? 0 : now->time_ps - rose;
            signs += cycle && llabs(llabs(next - cycle) - period) <= 2 * slack;
            cycle = next;
            rose = now->time_ps;
        }
    }
    return signs;
}

static int64_t guess_period(const Sampler *sampler)
{
    for (size_t i = 0; i < COUNT_OF(USUAL_RATES); i++) {
        const int64_t period = PS_PER_SECOND / 1000 / USUAL_RATES[i];
        if (period % sampler->tick_ps && period < 8 * sampler->tick_ps)
            continue;
        const int signs = count_signs(sampler, period);
        if (signs >= 0)
            return sampler->from_analyser || signs >= SIGNS_NEEDED ? period : 0;
    }
    return 0;
}

static void play(const Sampler *sampler, Instant instant)
{
    Transcript *transcript = sampler->transcript;
    if (transcript->changed && instant.time_ps - transcript->changed_ps >= STAYED_PS) {
        transcript->changed = false;
        sim_check_power(transcript->sim);
    }
    sim_drive(transcript->sim, instant.time_ps, instant.levels);
}

static void begin(Sampler *sampler)
{
    Transcript *transcript = sampler->transcript;
    const int64_t tick = sampler->tick_ps;
    const int64_t period =
        sampler->rate_hz ? PS_PER_SECOND / sampler->rate_hz : guess_period(sampler);
    const int64_t resolution = period + (!period || period % tick ? tick : 0);
    sim_set_resolution(transcript->sim, resolution);
    sim_set_sampled(transcript->sim, period > 0);
    notes_add(&transcript->notes,
              "Times are good to %s ns, %s; a rule that is missed by less cannot be seen.",
              number_text(period ? period : tick, 3).text,
              !period            ? "the file's time unit"
              : sampler->rate_hz ? "the sample period"
                                 : "the sample period that the edges suggest");
    sampler->playing = true;
    if (sampler->ahead_count)
        sim_preset(transcript->sim, sampler->ahead[0].levels);
    for (size_t i = 1; i < sampler->ahead_count; i++)
        play(sampler, sampler->ahead[i]);
}

void sampler_add(Sampler *sampler, Instant instant)
{
    if (sampler->playing) {
        play(sampler, instant);
        return;
    }
    sampler->ahead[sampler->ahead_count++] = instant;
    if (sampler->rate_hz || sampler->ahead_count == SAMPLER_LOOK_AHEAD)
        begin(sampler);
}

void sampler_finish(Sampler *sampler, int64_t time_ps)
{
    if (!sampler->playing)
        begin(sampler);
    sim_end(sampler->transcript->sim, time_ps);
}
