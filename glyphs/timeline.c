/* A message as a run of frames in time. */
#include "glyphs/timeline.h"

Timeline timeline_of(const Line *line, uint16_t digits, const Settings *settings)
{
    return (Timeline){.line = line,
                      .digits = digits,
                      .effect = (Effect)settings_get(settings, SETTING_EFFECT),
                      .align = (Align)settings_get(settings, SETTING_ALIGN),
                      .speed = settings_get(settings, SETTING_SPEED),
                      .hold = settings_get(settings, SETTING_HOLD)};
}

/* Worked out from the count, not added up, so that rounding cannot drift. */
static int64_t time_of_steps(const Timeline *timeline, size_t steps)
{
    return (int64_t)steps * 1000000000 / timeline->speed;
}

/* How many times the text moves. */
static size_t moves(const Timeline *timeline)
{
    const size_t length = timeline->line->length;
    if (timeline->effect == EFFECT_SCROLL)
        return length + timeline->digits - 1;
    return length > timeline->digits ? length - timeline->digits : 0;
}

/* How many times it goes dark: enough to fill the hold, and at least once. */
static size_t blinks(const Timeline *timeline)
{
    if (timeline->effect != EFFECT_BLINK)
        return 0;
    const int64_t period = time_of_steps(timeline, 4);
    const int64_t count = ((int64_t)timeline->hold * 1000 + period - 1) / period;
    return count > 1 ? (size_t)count : 1;
}

size_t timeline_length(const Timeline *timeline)
{
    return moves(timeline) + 1 + 2 * blinks(timeline);
}

int64_t timeline_time(const Timeline *timeline, size_t index)
{
    const size_t moving = moves(timeline), turns = 2 * blinks(timeline);
    if (index <= moving)
        return time_of_steps(timeline, index);
    if (turns)
        return time_of_steps(timeline,
                             moving + 2 * (index - moving < turns ? index - moving : turns));
    return time_of_steps(timeline, moving) + (int64_t)timeline->hold * 1000;
}

ptrdiff_t timeline_rest(const Timeline *timeline)
{
    const ptrdiff_t spare = timeline->digits - (ptrdiff_t)timeline->line->length;
    if (spare <= 0 || timeline->align == ALIGN_LEFT)
        return 0;
    return timeline->align == ALIGN_CENTER ? -(spare / 2) : -spare;
}

ptrdiff_t timeline_offset(const Timeline *timeline, size_t index)
{
    const size_t moving = moves(timeline);
    const ptrdiff_t start =
        timeline->effect == EFFECT_SCROLL ? 1 - timeline->digits : timeline_rest(timeline);
    return start + (ptrdiff_t)(index < moving ? index : moving);
}

void timeline_view(const Timeline *timeline, ptrdiff_t offset, Frame *frame)
{
    const Line *line = timeline->line;
    frame->digits = timeline->digits;
    frame->height = line->height;
    for (uint16_t digit = 0; digit < timeline->digits; digit++) {
        const ptrdiff_t at = offset + digit;
        frame->cells[digit] =
            at >= 0 && (size_t)at < line->length ? line->items[at].cell : (Cell){{0}};
    }
}

void timeline_frame(const Timeline *timeline, size_t index, Frame *frame)
{
    const size_t moving = moves(timeline);
    const bool dark = index > moving && (index - moving) % 2;
    timeline_view(timeline,
                  dark ? (ptrdiff_t)timeline->line->length : timeline_offset(timeline, index),
                  frame);
}
