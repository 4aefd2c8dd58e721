/* Tells the observer of the words that the chips take and the rules that are broken. */
#include "backends/sim/judge.h"

#include <stdio.h>
#include <string.h>

#include "glyphs/base/number.h"

/* Two edges in one sample may have come in either order. This close, both orders break a rule: it
 * is the shortest set-up or hold time of any part. */
enum { TIE_PS = 10 * PS_PER_NS };

void judge_fault(Judge *judge, const char *rule, const char *format, ...)
{
    judge->violations++;
    if (judge->first.rule && !judge->observer.violation)
        return;

    char detail[DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);

    if (!judge->first.rule) {
        memcpy(judge->first_detail, detail, sizeof detail);
        judge->first = (Violation){rule, judge->first_detail, judge->now};
    }
    if (judge->observer.violation)
        judge->observer.violation(judge->observer.context, &(Violation){rule, detail, judge->now});
}

void judge_short(Judge *judge, const char *rule, int64_t seen_ps, uint32_t limit_ns)
{
    int64_t shortfall = (int64_t)limit_ns * PS_PER_NS - seen_ps;
    if (shortfall < judge->resolution || (seen_ps == 0 && judge->resolution > TIE_PS))
        return;
    judge_fault(judge, rule, "%s ns, and the minimum is %u ns", number_text(seen_ps, 3).text,
                (unsigned)limit_ns);
}

void judge_word(const Judge *judge, WordKind kind, uint8_t package, const uint8_t *bytes,
                size_t size)
{
    if (!judge->observer.word)
        return;
    Word word = {.kind = kind, .package = package, .size = size};
    judge->observer.word(judge->observer.context, &word, bytes, judge->now);
}

uint8_t judge_noise(Judge *judge)
{
    judge->noise = judge->noise * UINT32_C(1664525) + UINT32_C(1013904223);
    return (uint8_t)(judge->noise >> 24);
}

Zone zone_unknown(const Family *family)
{
    return (Zone){.control = {.level = level_nearest(family, 530), .mode = MODE_ON}};
}

bool zone_find_level(const Family *family, uint8_t bits, Level *level)
{
    for (uint8_t current = 0; current < family->current_count; current++) {
        for (uint8_t duty = 0; duty < family->duty_count; duty++) {
            if ((family->duties[duty].bits | family->currents[current].bits) == bits) {
                *level = (Level){duty, current};
                return true;
            }
        }
    }
    return false;
}
