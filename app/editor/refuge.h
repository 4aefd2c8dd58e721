/* Recovery files on disk: what they are called, and which editor each belongs to.
 *
 * Every editor of a file has a recovery file of its own, STEM.N.yaff, and holds a lock on
 * STEM.N.lock while it runs. A file whose lock is free was left by an editor that has gone. */
#ifndef LEDGLYPH_REFUGE_H
#define LEDGLYPH_REFUGE_H

#include "glyphs/base/error.h"

/* A recovery file that this editor has locked. Starts as {0}, which is none. */
typedef struct {
    char *path, *lock_path;
    int lock;
} Refuge;

/* How the names of a file's recovery files start, with their folder. `path` is NULL for work with
 * no name. The caller frees it; it is NULL if there is no home folder. */
char *refuge_stem(const char *path);

/* Takes a name that is not in use, making the folder if need be. */
bool refuge_create(Refuge *refuge, const char *stem, Error *error);

/* Takes the newest file that was left behind. It removes those that are the same as `original`. */
bool refuge_adopt(Refuge *refuge, const char *stem, const char *original);

/* Each gives up the lock, and does nothing with none. */
void refuge_leave(Refuge *refuge);
void refuge_remove(Refuge *refuge);

#endif
