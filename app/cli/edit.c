/* The edit command, which hands over to the editor's screen. */
#include "app/cli/commands.h"
#include "app/tui/tui.h"

bool edit_run(const Request *request, Error *error)
{
    const char *path = request->argument_count ? request->arguments[0] : NULL;
    if (path && !*path)
        return FAIL_USAGE(error, "the name of the file to edit is empty");
    return tui_run(&request->setup, path, error);
}
