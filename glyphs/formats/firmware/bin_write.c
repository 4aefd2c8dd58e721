/* Writes a table's bytes and nothing else. */
#include "glyphs/formats/source.h"

bool export_bin(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)error;
    source_add_image(out, table, notes);
    return true;
}
