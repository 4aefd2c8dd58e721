/* Turns a stream of bytes into UTF-8 text: it undoes gzip, UTF-16 and UTF-32, and drops a BOM. */
#ifndef LEDGLYPH_UNPACKER_H
#define LEDGLYPH_UNPACKER_H

#include "glyphs/base/error.h"

typedef struct Unpacker Unpacker;
typedef bool (*TextTaker)(void *context, const char *text, size_t size, Error *error);

Unpacker *unpacker_new(TextTaker take, void *context);
void unpacker_free(Unpacker *unpacker);
bool unpacker_feed(Unpacker *unpacker, const uint8_t *data, size_t size, Error *error);
bool unpacker_finish(Unpacker *unpacker, Error *error);

#endif
