/* What the simulated chips share: the time, the observer, and the count of broken rules. */
#ifndef LEDGLYPH_JUDGE_H
#define LEDGLYPH_JUDGE_H

#include "backends/sim/sim.h"

/* The time of an edge that was not seen. No rule that counts from it is broken. */
#define NEVER INT64_MIN

enum { PS_PER_NS = 1000, DETAIL_SIZE = 160 };

typedef struct {
    SimObserver observer;
    int64_t now, resolution;
    size_t violations;
    Violation first; /* `rule` is NULL once it has been taken */
    char first_detail[DETAIL_SIZE];
    uint32_t noise;
} Judge;

/* What the control word of one zone asks for. */
typedef struct {
    Control control;
    uint8_t word;
    bool known; /* written or reset, and so no longer the noise of power-up */
} Zone;

void judge_fault(Judge *judge, const char *rule, const char *format, ...) PRINTF_LIKE(3, 4);
void judge_short(Judge *judge, const char *rule, int64_t seen_ps, uint32_t limit_ns);
void judge_word(const Judge *judge, WordKind kind, uint8_t package, const uint8_t *bytes,
                size_t size);

/* The next byte of power-up noise, which is the same on every run. */
uint8_t judge_noise(Judge *judge);

/* A zone whose control word was never seen. It is lit, so that its dots can be. */
Zone zone_unknown(const Family *family);

/* Finds the pulse width and the current in the family's tables that make exactly these bits. */
bool zone_find_level(const Family *family, uint8_t bits, Level *level);

static inline bool judge_is_exact(const Judge *judge)
{
    return judge->resolution == 0;
}

/* Reports the rule unless the limit has passed since that time. */
static inline void judge_since(Judge *judge, const char *rule, int64_t since, uint32_t limit_ns)
{
    if (since > judge->now - (int64_t)limit_ns * PS_PER_NS)
        judge_short(judge, rule, judge->now - since, limit_ns);
}

#endif
