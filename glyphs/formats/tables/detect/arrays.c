/* Makes one run of separately named arrays. */
#include "glyphs/formats/tables/detect/arrays.h"

#include <string.h>

#include "glyphs/frame.h"

enum { GLYPH_BYTES_MAX = 33 };

/* The size of an array that could be one glyph, or 0. */
static uint32_t array_size(const Run *run)
{
    const uint32_t size = run->declared > run->size ? run->declared : run->size;
    const bool fits = run->kind == RUN_SOURCE && run->name && !run->group_count && !run->joined;
    return fits && size <= GLYPH_BYTES_MAX ? size : 0;
}

bool arrays_takes(const Gathering *gathering, const Run *run)
{
    const uint32_t own = array_size(run), size = gathering->size;
    /* The eighth row of a character LCD is the cursor's, and is often left out. */
    bool seven_rows = own == 7 && size == 8;
    for (size_t i = 0; seven_rows && i < run->size; i++)
        seven_rows = run->bytes[i] <= CELL_ROW_MASK;
    return own && (own == size || seven_rows) && (run->pictorial || !gathering->pictorial_only) &&
           (!gathering->reading || reading_suits(run, gathering->reading, 10));
}

uint32_t arrays_usual_size(const Runs *all)
{
    const Run *runs = all->items;
    const size_t count = all->count;
    size_t votes[GLYPH_BYTES_MAX + 1] = {0}, arrays[GLYPH_BYTES_MAX + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        votes[array_size(&runs[i])] += runs[i].pictorial ? 4 : 1;
        arrays[array_size(&runs[i])]++;
    }
    for (size_t i = 0; arrays[8] && i < count; i++)
        if (array_size(&runs[i]) == 7 && arrays_takes(&(Gathering){.size = 8}, &runs[i]))
            votes[8] += runs[i].pictorial ? 4 : 1;
    /* One long array is more likely to be several glyphs. */
    uint32_t best = 0;
    votes[0] = 0;
    for (uint32_t size = RUN_SIZE_MIN; size <= GLYPH_BYTES_MAX; size++)
        if (votes[size] && votes[size] >= votes[best] &&
            (size <= CELL_HEIGHT_MAX || arrays[size] > 2))
            best = size;
    return best;
}

static Piece piece_for(const Run *run, uint32_t start, Arena *arena)
{
    Piece piece = *run->pieces;
    for (size_t i = 1; i < run->piece_count; i++) {
        piece.unknown = piece.unknown || run->pieces[i].unknown;
        piece.pictorial = piece.pictorial || run->pieces[i].pictorial;
        piece.after = NULL;
    }
    piece.start = start;
    piece.opens_group = true;
    piece.group_size = (uint16_t)run->size;
    piece.key = NO_KEY;
    piece.key.name = run->name;
    Remark remark;
    const bool plain =
        piece.before && piece.before->trust != REMARK_LOOSE && piece.before->character != NO_CODE;
    if (!plain && !piece.after && remark_of_identifier(run->name, &remark))
        piece.after = arena_copy(arena, &remark, sizeof remark);
    return piece;
}

const Run *arrays_gather(const Gathering *gathering, Runs *runs)
{
    Arena *arena = &runs->arena;
    const uint32_t size = gathering->size;
    size_t taken = 0;
    for (size_t i = 0; i < runs->count; i++)
        taken += arrays_takes(gathering, &runs->items[i]);
    if (!taken)
        return NULL;
    uint8_t *bytes = arena_new(arena, taken * size);
    Piece *pieces = arena_new(arena, taken * sizeof *pieces);
    Run all = {.kind = RUN_GATHERED, .bytes = bytes, .pieces = pieces, .declared = size};
    for (const Run *run = runs->items; run < runs->items + runs->count; run++) {
        if (!arrays_takes(gathering, run))
            continue;
        pieces[all.piece_count++] = piece_for(run, all.size, arena);
        memcpy(bytes + all.size, run->bytes, run->size);
        all.size += size;
        all.unclosed = run->unclosed;
        all.condition_line = run->condition_line ? run->condition_line : all.condition_line;
    }
    run_survey(&all);
    return arena_copy(arena, &all, sizeof all);
}
