/* Turns a face and a choice of glyphs into an exported file, for the command and the editor. */
#ifndef LEDGLYPH_TABLES_H
#define LEDGLYPH_TABLES_H

#include "backends/panel.h"
#include "glyphs/formats/export.h"

typedef enum { TABLE_WIRE, TABLE_ROWS, TABLE_COLUMNS, TABLE_LAYOUT_COUNT } TableLayout;

extern const char *const TABLE_LAYOUT_NAMES[TABLE_LAYOUT_COUNT];

typedef struct {
    const ExportFormat *format;
    TableLayout layout;
    bool mirror_bits;
    const char *identifier; /* or NULL for the default */
    const char *chars;      /* as --chars takes it, or NULL */
    /* These glyphs, if there are any. With neither: the user's font, or else the bundled one. */
    const ExportEntry *entries;
    size_t entry_count;
} TableRequest;

Layout table_layout(const Family *family, TableLayout layout);

bool table_export(const TableRequest *request, const Face *face, const Panel *panel, Buffer *out,
                  Buffer *notes, Error *error);

/* A table replaces any file but the input, which may be NULL, and a yaff. */
bool table_may_replace(const char *path, const char *input, Error *error);
bool table_save(const char *path, const char *input, const Buffer *contents, Error *error);

#endif
