/* The export command: glyphs as a table, on standard output or in a file. */
#include <string.h>
#include <strings.h>

#include "app/cli/commands.h"
#include "app/cli/report.h"
#include "app/cli/work.h"
#include "glyphs/base/file.h"

/* A name with no extension gets the default. So does a yaff's, for table_save to refuse. */
static bool choose_format(TableRequest *table, const char *output, Error *error)
{
    const char *extension = output ? file_extension(output) : "";
    if (!table->format && (!*extension || !strcasecmp(extension, ".yaff")))
        table->format = &EXPORT_FORMATS[0];
    if (!table->format)
        table->format = export_format_for(output);
    return table->format ||
           FAIL_USAGE(error,
                      "no format has the extension %.60s; choose one with --format, which "
                      "'ledglyph help export' describes",
                      extension);
}

static bool export_work(const TableRequest *table, const Work *work, const char *input,
                        const char *output, Error *error)
{
    if (input && !table->chars && !work->font.glyph_count)
        return FAIL(error, "%s has no glyphs of its own; --chars can choose bundled ones",
                    import_name(input));
    Buffer contents = {0}, notes = {0};
    bool ok = table_export(table, &work->face, &work->panel, &contents, &notes, error);
    report_notes(&notes);
    if (ok)
        ok = output ? table_save(output, input, &contents, error) : report_write(&contents, error);
    buffer_free(&contents);
    return ok;
}

bool export_run(const Request *request, Error *error)
{
    if (request->argument_count && request->font)
        return FAIL_USAGE(error, "export takes one font, either as its argument or with -f");
    const char *input = request->argument_count ? request->arguments[0] : request->font;
    const char *output =
        request->output && strcmp(request->output, "-") != 0 ? request->output : NULL;
    TableRequest table = request->table;
    if (!choose_format(&table, output, error))
        return false;
    Work work;
    const bool ok = work_open(&work, &request->setup, input, error) &&
                    export_work(&table, &work, input, output, error);
    work_close(&work);
    return ok;
}
