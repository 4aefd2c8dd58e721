/* Arrays that are one glyph each, put together as one run whose keys are their names. */
#ifndef LEDGLYPH_GATHER_H
#define LEDGLYPH_GATHER_H

#include "glyphs/formats/tables/runs.h"

/* The size that most such arrays have, or 0. */
uint32_t gather_usual_size(const Run *runs, size_t count);

/* Whether a run is an array of that size, or an array of 7 rows where the size is 8. */
bool gather_takes(const Run *run, uint32_t size, bool pictorial_only);

/* The result lives in the arena. NULL if no run is taken. */
const Run *gather_runs(const Run *runs, size_t count, uint32_t size, bool pictorial_only,
                       Arena *arena);

#endif
