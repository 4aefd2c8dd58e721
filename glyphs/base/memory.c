/* Allocation that never returns NULL, and arenas. */
#include "glyphs/base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ARENA_BLOCK_SIZE = 32 * 1024 };

struct ArenaBlock {
    struct ArenaBlock *previous;
    uint64_t data[];
};

static void (*exhausted)(void) = abort;

void memory_on_exhaustion(void (*handler)(void))
{
    exhausted = handler;
}

static void *checked(void *block)
{
    if (!block) {
        exhausted();
        abort();
    }
    return block;
}

void *memory_new(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(count > SIZE_MAX / size ? NULL : realloc(block, (count ? count : 1) * size));
}

char *memory_string(const char *text)
{
    return checked(strdup(text));
}

void *memory_grow(void *block, size_t *capacity, size_t needed, size_t size)
{
    if (block && needed <= *capacity)
        return block;
    const size_t doubled = *capacity < 16 ? 16 : *capacity * 2;
    *capacity = needed > doubled ? needed : doubled;
    return memory_resize(block, *capacity, size);
}

void *arena_new(Arena *arena, size_t size)
{
    const size_t words = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    if (!arena->last || arena->used + words > arena->size) {
        const size_t usual = ARENA_BLOCK_SIZE / sizeof(uint64_t);
        arena->size = words > usual ? words : usual;
        struct ArenaBlock *block = memory_new(1, sizeof *block + arena->size * sizeof(uint64_t));
        block->previous = arena->last;
        arena->last = block;
        arena->used = 0;
    }
    arena->used += words;
    return arena->last->data + arena->used - words;
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_new(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_text(Arena *arena, const char *text, size_t length)
{
    return memcpy(arena_new(arena, length + 1), text, length);
}

const char *arena_string(Arena *arena, const char *text)
{
    return text ? arena_text(arena, text, strlen(text)) : NULL;
}

void arena_free(Arena *arena)
{
    while (arena->last) {
        struct ArenaBlock *previous = arena->last->previous;
        free(arena->last);
        arena->last = previous;
    }
    *arena = (Arena){0};
}
