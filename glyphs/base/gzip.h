/* Unpacks gzip data as it comes. */
#ifndef LEDGLYPH_GZIP_H
#define LEDGLYPH_GZIP_H

#include "glyphs/base/error.h"

enum { GZIP_FIRST_BYTE = 0x1F };

typedef struct Gzip Gzip;

/* Gets each piece of what is unpacked, which may be empty. */
typedef bool (*GzipTaker)(void *context, const uint8_t *data, size_t size, Error *error);

/* NULL on failure. gzip_finish says whether the data was whole. */
Gzip *gzip_new(GzipTaker take, void *context, Error *error);
void gzip_free(Gzip *gzip); /* does nothing with NULL */
bool gzip_feed(Gzip *gzip, const uint8_t *data, size_t size, Error *error);
bool gzip_finish(const Gzip *gzip, Error *error);

bool gzip_detect(const uint8_t *data, size_t size);

/* Replaces a whole file with what it unpacks to, up to FILE_SIZE_MAX. Padding after the last member
 * is ignored. */
bool gzip_unpack(Buffer *contents, Error *error);

#endif
