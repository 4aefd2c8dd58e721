/* Whole files: read within a limit, and replaced so that a failure leaves the old one whole. */
#ifndef LEDGLYPH_FILE_H
#define LEDGLYPH_FILE_H

#include <time.h>

#include "glyphs/base/error.h"

enum { FILE_SIZE_MAX = 16 * 1024 * 1024 };

/* Adds the file to `out`. The path "-" is standard input. */
bool file_read(const char *path, Buffer *out, Error *error);

/* Writes a temporary file, syncs it and renames it, keeping the mode and following a symbolic
 * link. A device or a pipe is written to directly. A failure leaves the old file, unless the error
 * says that only the folder's sync failed. */
bool file_replace(const char *path, const void *data, size_t size, Error *error);

/* Writes all of the data, or sets errno. */
bool file_write_all(int descriptor, const void *data, size_t size);

bool file_exists(const char *path);
bool file_same(const char *a, const char *b);
bool file_time_is_later(struct timespec a, struct timespec b);
const char *file_base_name(const char *path);
const char *file_extension(const char *path); /* from the dot on, or "" */

#endif
