/* Prints errors and warnings, and checks what goes to standard output. */
#include "app/cli/report.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glyphs/base/text.h"

void report_error(const Error *error)
{
    fprintf(stderr, "ledglyph: %s\n", error->text);
}

void report_notes(Buffer *notes)
{
    char *cursor = (char *)notes->data;
    for (const char *line; cursor && (line = text_take_line(&cursor));)
        fprintf(stderr, "ledglyph: warning: %s\n", line);
    buffer_free(notes);
}

void report_news(const char *format, ...)
{
    Buffer text = {0}, safe = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    text_add_printable(&safe, buffer_text(&text));
    fprintf(stderr, "ledglyph: %s\n", buffer_text(&safe));
    buffer_free(&safe);
    buffer_free(&text);
}

static bool fail_writing(Error *error)
{
    return FAIL(error, "cannot write to standard output: %s", strerror(errno ? errno : EIO));
}

bool report_write(const Buffer *contents, Error *error)
{
    return fwrite(buffer_text(contents), 1, contents->size, stdout) == contents->size ||
           fail_writing(error);
}

bool report_flush(Error *error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) || fail_writing(error);
}

void report_exhaustion(void)
{
    fputs("ledglyph: out of memory\n", stderr);
    exit(EXIT_FAILURE);
}
