/* The editor's screen. */
#ifndef LEDGLYPH_TUI_H
#define LEDGLYPH_TUI_H

#include "app/setup.h"

/* Edits a file, which need not exist, or a new one if `path` is NULL, until the user leaves.
 * The terminal is as it was when this returns. */
bool tui_run(const Setup *setup, const char *path, Error *error);

#endif
