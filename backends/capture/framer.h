/* Makes bus words of bare bytes, which do not say what RS was or which LOAD fell. */
#ifndef LEDGLYPH_FRAMER_H
#define LEDGLYPH_FRAMER_H

#include "backends/capture/transcript.h"

/* The caller sets the transcript, and zeroes the rest. */
typedef struct {
    Transcript *transcript;
    bool guessed;

    uint8_t package, copies, last_byte, last_address;

    Buffer run; /* HCMS bytes whose line breaks mean nothing */
    int64_t run_line;
    bool has_lines, starting;
    uint8_t column; /* of the next dot byte, within its digit */
} Framer;

/* Takes the bytes of a line. `wrapped` says that its ends are not those of a write. */
void framer_add(Framer *framer, const uint8_t *bytes, size_t size, bool wrapped, int64_t line);

/* Takes a line that says what it is, as those of --dry-run=words do. */
bool framer_add_word(Framer *framer, const uint8_t *bytes, size_t size, const char *meaning,
                     int64_t line, Error *error);

void framer_finish(Framer *framer);
void framer_free(Framer *framer);

#endif
