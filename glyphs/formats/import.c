/* Unpacks a font file and hands it to the reader that knows it. */
#include "glyphs/formats/import.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "glyphs/base/encoding.h"
#include "glyphs/base/file.h"
#include "glyphs/base/gzip.h"
#include "glyphs/formats/readers.h"
#include "glyphs/formats/yaff.h"

typedef struct {
    const char *name;
    const char *extension; /* chooses it when the content fits no reader, to name the fault */
    bool binary;           /* else it is only offered text */
    bool native;
    bool takes_layout, takes_first; /* the hints that mean something to it */
    bool (*detect)(const ImportSource *source);
    bool (*read)(const ImportSource *source, Font *font, Buffer *notes, Error *error);
} Reader;

/* Comments alone are a valid yaff, but just as much a C header, a script or a few bytes. */
static bool has_more_than_comments(const char *text)
{
    for (;;) {
        text += strspn(text, " \t\n");
        if (*text != '#')
            return *text != '\0';
        text += strcspn(text, "\n");
    }
}

static bool detect_yaff(const ImportSource *source)
{
    return yaff_detect(source->text) &&
           (!source->hints->layout || has_more_than_comments(source->text));
}

static bool read_yaff(const ImportSource *source, Font *font, Buffer *notes, Error *error)
{
    return yaff_read(source->text, font, notes, error);
}

/* The first that knows a file reads it. */
static const Reader READERS[] = {
    {"PCF", ".pcf", .binary = true, .detect = pcf_detect, .read = pcf_read},
    {"PSF", ".psf", .binary = true, .takes_first = true, .detect = psf_detect, .read = psf_read},
    {"PNG", ".png", .binary = true, .takes_layout = true, .takes_first = true,
     .detect = sheet_detect, .read = sheet_read},
    {"BDF", ".bdf", .detect = bdf_detect, .read = bdf_read},
    {"Intel HEX", NULL, .takes_layout = true, .takes_first = true, .detect = ihex_detect,
     .read = ihex_read},
    {"yaff", ".yaff", .native = true, .detect = detect_yaff, .read = read_yaff},
    {"a table of bytes in source code, CSV or typed hex", NULL, .takes_layout = true,
     .takes_first = true, .detect = table_detect, .read = table_read},
    {"raw binary", ".bin", .binary = true, .takes_layout = true, .takes_first = true,
     .detect = bin_detect, .read = bin_read},
};

static const Reader *find_reader(const ImportSource *source, const char *path, Error *error)
{
    const Reader *by_name = NULL;
    Buffer names = {0};
    for (const Reader *reader = READERS; reader < READERS + COUNT_OF(READERS); reader++) {
        if (!reader->binary && !source->text)
            continue;
        if (reader->detect(source))
            return reader;
        if (reader->extension && !strcasecmp(file_extension(path), reader->extension))
            by_name = reader;
    }
    if (by_name)
        return by_name;
    for (size_t i = 0; i < COUNT_OF(READERS); i++)
        buffer_format(&names, "%s%s", i ? ", " : "", READERS[i].name);
    error_set(error, ERROR_FAILED, "not a font in a format that ledglyph reads (%s)",
              buffer_text(&names));
    buffer_free(&names);
    return NULL;
}

static bool run_reader(const Reader *reader, const ImportSource *source, Font *font, Buffer *notes,
                       Error *error)
{
    if (source->hints->layout && !reader->takes_layout)
        notes_add(notes, "--in-layout is ignored: %s gives its own layout", reader->name);
    if (source->hints->first != NO_CODE && !reader->takes_first)
        notes_add(notes, "--first is ignored: %s gives its own characters", reader->name);
    if (!reader->native)
        yaff_start(font);
    return reader->read(source, font, notes, error);
}

static bool read_contents(const char *path, Buffer *contents, const ImportHints *hints, Font *font,
                          bool *native, Buffer *notes, Error *error)
{
    const bool packed = gzip_detect(contents->data, contents->size);
    if (packed && !gzip_unpack(contents, error))
        return false;
    Buffer text = {0};
    const bool is_text = encoding_to_utf8(contents->data, contents->size, &text, notes);
    const ImportSource source = {contents->data, contents->size,
                                 is_text ? buffer_text(&text) : NULL, hints};
    const Reader *reader = find_reader(&source, path, error);
    if (reader && reader->binary)
        buffer_truncate(notes, 0); /* what was said of its encoding does not apply */
    const bool ok = reader && run_reader(reader, &source, font, notes, error);
    *native = ok && reader->native && !packed;
    buffer_free(&text);
    return ok;
}

const char *import_name(const char *path)
{
    return strcmp(path, "-") ? path : "standard input";
}

bool import_file(const char *path, const ImportHints *hints, Font *font, bool *native,
                 Buffer *notes, Error *error)
{
    Buffer contents = {0}, said = {0};
    *native = false;
    bool ok = file_read(path, &contents, error);
    if (ok && !read_contents(path, &contents, hints, font, native, &said, error)) {
        error_prefix(error, "%s: ", import_name(path));
        ok = false;
    }
    char *cursor = (char *)said.data;
    for (const char *line; ok && cursor && (line = text_take_line(&cursor));)
        notes_add_about(notes, import_name(path), line);
    buffer_free(&said);
    buffer_free(&contents);
    return ok;
}

bool import_holds_yaff(const char *path)
{
    struct stat status;
    Buffer contents = {0}, text = {0};
    Error ignored;
    const bool holds =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        file_read(path, &contents, &ignored) &&
        (!gzip_detect(contents.data, contents.size) || gzip_unpack(&contents, &ignored)) &&
        encoding_to_utf8(contents.data, contents.size, &text, NULL) &&
        yaff_detect(buffer_text(&text)) && has_more_than_comments(buffer_text(&text));
    buffer_free(&text);
    buffer_free(&contents);
    return holds;
}
