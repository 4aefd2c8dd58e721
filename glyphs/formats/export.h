/* Writes a table of glyphs in the formats that firmware and other tools take. */
#ifndef LEDGLYPH_EXPORT_H
#define LEDGLYPH_EXPORT_H

#include "glyphs/formats/firmware/stream.h"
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
    uint8_t colour[3];      /* of a lit dot, in sRGB */
    const bool *repeats;    /* for each entry, whether an earlier one is the same glyph; or NULL */
    const Stream *stream;   /* if there is one, it is the table, and the entries are its text */
} ExportTable;

/* What a format can hold. */
typedef enum {
    EXPORT_BYTES,   /* glyphs in any layout, or a message's stream */
    EXPORT_FONT,    /* each glyph once, as dots */
    EXPORT_PICTURE, /* any run of glyphs, as dots */
    EXPORT_ASCII,   /* U+0020 to U+007F, as an HCMS takes them */
    EXPORT_PROGRAM, /* a message's stream, and the code that sends it */
} ExportKind;

typedef struct {
    const char *name;
    const char *extensions; /* those that choose it, as ".c .h"; the first is suggested */
    const char *summary;
    bool binary;
    bool (*write)(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
    ExportKind kind;
    const char *reserved; /* the words that cannot name its table, between spaces; or NULL */
} ExportFormat;

extern const ExportFormat EXPORT_FORMATS[];
extern const size_t EXPORT_FORMAT_COUNT;

/* By a path's extension. NULL if there is none. */
const ExportFormat *export_format_for(const char *path);
bool export_format_suits(const ExportFormat *format, const char *path); /* by its extension */

/* Refuses, as a usage error, what cannot be the name of a table in this format. */
bool export_check_name(const ExportFormat *format, const char *identifier, Error *error);

/* The writers, each in a file of its own. */
bool export_bdf(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_png(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_c(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_arduino(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_leddisplay(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_asm(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_python(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_rust(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_hex(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_csv(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_ihex(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_bin(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);
bool export_sketch(const ExportTable *table, Buffer *out, Buffer *notes, Error *error);

#endif
