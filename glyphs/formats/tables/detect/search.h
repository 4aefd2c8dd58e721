/* Searches the readings of a run for those whose glyphs look like letters. */
#ifndef LEDGLYPH_SEARCH_H
#define LEDGLYPH_SEARCH_H

#include "glyphs/formats/tables/detect/score.h"

enum { FITS_MAX = 6 };

typedef enum {
    EFFORT_LIKELY, /* the usual sizes, lined up with the run's start or its end */
    EFFORT_ALL,
    EFFORT_DEEP, /* for a font far into a run of other bytes, as in a ROM */
} Effort;

typedef struct {
    const Likeness *likeness;
    const Spec *spec;
    size_t budget; /* the glyphs that may yet be scored, which bounds the time that a file takes */
} Search;

/* The best first. */
typedef struct {
    Fit items[FITS_MAX];
    size_t count;
} Fits;

Fits search_run(Search *search, const Run *run, Effort effort);

/* Keeps the best, and those that are nearly as good but give other glyphs. */
void search_keep_rivals(Fits *fits);

#endif
