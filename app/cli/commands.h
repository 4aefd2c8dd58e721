/* The table of commands. Each has a file of its own. */
#ifndef LEDGLYPH_COMMANDS_H
#define LEDGLYPH_COMMANDS_H

#include "app/cli/request.h"

/* A command takes the options that are in any of its groups. */
typedef enum {
    TAKES_PART = 1 << 0,    /* which display it is, and how a font lies on it */
    TAKES_FONT = 1 << 1,    /* -f */
    TAKES_DISPLAY = 1 << 2, /* driving a display */
    TAKES_PLAYING = 1 << 3, /* doing that from the command line */
    TAKES_TABLE = 1 << 4,
    TAKES_BASICS = 1 << 5, /* every command has these */
} OptionGroup;

struct Command {
    const char *name;
    const char *arguments; /* as the help writes them */
    size_t least, most;    /* how many */
    unsigned groups;
    const char *summary;
    const char *details;  /* a paragraph */
    const char *examples; /* a line each */
    bool (*run)(const Request *request, Error *error);
};

extern const Command COMMANDS[];
extern const size_t COMMAND_COUNT;

const Command *command_find(const char *name); /* or NULL */
const Command *command_default(void);

/* The command that a word is a slip of the fingers for, or NULL. */
const Command *command_near(const char *word);

/* Always false, with a usage error that suggests a command if one is near. */
bool command_fail_unknown(const char *word, Error *error);

bool edit_run(const Request *request, Error *error);
bool show_run(const Request *request, Error *error);
bool play_run(const Request *request, Error *error);
bool export_run(const Request *request, Error *error);
bool parts_run(const Request *request, Error *error);
bool help_run(const Request *request, Error *error);

/* Prints one command's help, or the whole program's for NULL. */
void help_print(const Command *command);

#endif
