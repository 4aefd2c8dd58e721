/* The table of formats that can be written. */
#include "glyphs/formats/export.h"

#include <string.h>
#include <strings.h>

#include "glyphs/base/file.h"

/* The first is the default. */
const ExportFormat EXPORT_FORMATS[] = {
    {"c", ".h .c .hpp .cpp", "a C or C++ array, with a look-up", .write = export_c},
    {"hex", ".txt", "a glyph a line, as the datasheets print it", .write = export_hex},
};
const size_t EXPORT_FORMAT_COUNT = COUNT_OF(EXPORT_FORMATS);

const ExportFormat *export_format_named(const char *name)
{
    for (size_t i = 0; i < EXPORT_FORMAT_COUNT; i++)
        if (!strcasecmp(name, EXPORT_FORMATS[i].name))
            return &EXPORT_FORMATS[i];
    return NULL;
}

const ExportFormat *export_format_for(const char *path)
{
    const char *extension = file_extension(path);
    for (size_t i = 0; i < EXPORT_FORMAT_COUNT; i++) {
        for (const char *at = EXPORT_FORMATS[i].extensions; *at;) {
            const size_t length = strcspn(at, " ");
            if (length == strlen(extension) && !strncasecmp(at, extension, length))
                return &EXPORT_FORMATS[i];
            at += length + (at[length] == ' ');
        }
    }
    return NULL;
}
