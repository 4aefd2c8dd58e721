/* Allocation that never returns NULL, and arenas for data that is freed all at once. */
#ifndef LEDGLYPH_MEMORY_H
#define LEDGLYPH_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Names the function that ends the program when memory runs out. The default is abort. */
void memory_on_exhaustion(void (*handler)(void));

/* The caller frees what these return. memory_new gives zeroes. */
void *memory_new(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
char *memory_string(const char *text);

/* Makes room for `needed` items, doubling so that appending takes constant time. */
void *memory_grow(void *block, size_t *capacity, size_t needed, size_t size);

/* Starts as {0}. What it hands out never moves, and lives until arena_free. */
typedef struct {
    struct ArenaBlock *last;
    size_t used, size;
} Arena;

void *arena_new(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_text(Arena *arena, const char *text, size_t length);
const char *arena_string(Arena *arena, const char *text); /* NULL gives NULL */
void arena_free(Arena *arena);

#endif
