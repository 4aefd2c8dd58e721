/* Reads a table that is bytes and nothing else. */
#include "glyphs/formats/readers.h"
#include "glyphs/formats/tables/build.h"

bool bin_read(const ImportSource *source, Font *font, Buffer *notes, Error *error)
{
    Runs runs = runs_start();
    if (source->size)
        runs_add(&runs,
                 (Run){.kind = RUN_RAW, .bytes = source->data, .size = (uint32_t)source->size});
    const bool ok = build_from_bytes(&runs, source->hints, font, notes, error);
    runs_free(&runs);
    return ok;
}

/* Any bytes are a table once they are given a layout; else they must show that they are one. */
bool bin_detect(const ImportSource *source)
{
    enum { TEXT_SIZE_MAX = 4096 }; /* a longer table would have a zero byte */
    if (source->text && source->size > TEXT_SIZE_MAX)
        return false;
    if (source->hints->layout)
        return true;
    Font font = {0};
    Error ignored;
    const bool found = bin_read(source, &font, NULL, &ignored);
    font_free(&font);
    return found;
}
