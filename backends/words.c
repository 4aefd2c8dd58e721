/* The list of bus words that an encoder makes. */
#include "backends/words.h"

#include <stdlib.h>
#include <string.h>

#include "glyphs/base/memory.h"

Word *words_add(Words *words, WordKind kind, uint8_t package, const uint8_t *bytes, size_t size)
{
    words->items = memory_grow(words->items, &words->capacity, words->count + 1, sizeof(Word));
    Word *word = &words->items[words->count++];
    *word = (Word){.kind = kind, .package = package, .start = words->bytes.size, .size = size};
    buffer_add(&words->bytes, bytes, size);
    return word;
}

Word *words_add_copies(Words *words, WordKind kind, uint8_t byte, size_t count)
{
    Word *word = words_add(words, kind, 0, NULL, 0);
    memset(buffer_extend(&words->bytes, count), byte, count);
    word->size = count;
    return word;
}

void words_clear(Words *words)
{
    words->count = 0;
    buffer_truncate(&words->bytes, 0);
}

void words_free(Words *words)
{
    free(words->items);
    buffer_free(&words->bytes);
    *words = (Words){0};
}
