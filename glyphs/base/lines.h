/* Cuts a stream of text into lines as it arrives, in the encodings that files come in. */
#ifndef LEDGLYPH_LINES_H
#define LEDGLYPH_LINES_H

#include "glyphs/base/error.h"

typedef enum { LINES_NARROW, LINES_UTF16_LITTLE, LINES_UTF16_BIG } LinesWidth;

/* Starts as {.limit = the most bytes that a line may have}. */
typedef struct {
    size_t limit;
    size_t count; /* of the lines that have ended */
    Buffer open, ended, text;
    LinesWidth width;
    bool after_return;
} Lines;

typedef enum { LINES_MORE, LINES_ENDED, LINES_TOO_LONG } LinesStatus;

/* A line ends at LF, CR LF or CR. UTF-16 is known by its byte-order mark. */
LinesStatus lines_take(Lines *lines, uint8_t byte);

/* At the end of the stream: whether a last line, which nothing had ended, has now ended. */
bool lines_finish(Lines *lines);

/* The line that ended last, as UTF-8, valid until the next call of this. */
const char *lines_text(Lines *lines);
void lines_free(Lines *lines);

#endif
