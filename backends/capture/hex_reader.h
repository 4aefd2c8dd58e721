/* Reads a hex dump into a transcript, as its text comes. */
#ifndef LEDGLYPH_HEX_READER_H
#define LEDGLYPH_HEX_READER_H

#include "backends/capture/transcript.h"

typedef struct HexReader HexReader;

/* Borrows the transcript. `line` is the number of the first that it will get. */
HexReader *hex_reader_new(Transcript *transcript, uint64_t line);
void hex_reader_free(HexReader *reader);
bool hex_reader_feed(HexReader *reader, const char *text, size_t size, Error *error);
bool hex_reader_finish(HexReader *reader, Error *error);

#endif
