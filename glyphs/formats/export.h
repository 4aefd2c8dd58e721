/* Writes a table of glyphs in the formats that firmware and other tools take. */
#ifndef LEDGLYPH_EXPORT_H
#define LEDGLYPH_EXPORT_H

#include "glyphs/formats/layout.h"
#include "glyphs/line.h"

/* One glyph of a table. A glyph may have a character, a name, both or neither. */
typedef struct {
    uint32_t code;    /* or NO_CODE */
    const char *name; /* or NULL; it belongs to the face's fonts */
    Cell cell;
} ExportEntry;

typedef struct {
    const ExportEntry *entries;
    size_t count;
    uint8_t height;
    Layout layout;
    const char *identifier; /* what source formats call the table */
    const char *part;       /* named in comments */
    Rotation rotation;      /* of the display that the cells have been turned for */
} ExportTable;

typedef struct {
    const char *name;
    const char *extensions; /* those that choose it, as ".c .h"; the first is suggested */
    const char *summary;
    bool binary;
    bool (*write)(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
} ExportFormat;

extern const ExportFormat EXPORT_FORMATS[];
extern const size_t EXPORT_FORMAT_COUNT;

/* By name in any case, or by a path's extension. NULL if there is none. */
const ExportFormat *export_format_named(const char *name);
const ExportFormat *export_format_for(const char *path);

/* The writers, each in a file of its own. */
bool export_c(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_hex(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);

#endif
