/* The table of commands. */
#include "app/cli/commands.h"

#include <string.h>

/* The first is the default. */
const Command COMMANDS[] = {
    {"edit", "[FILE]", 0, 1, TAKES_PART | TAKES_DISPLAY, "paint glyphs and write messages",
     "A FILE that does not exist yet is created when you save. With an adapter, each stroke "
     "reaches the display at once. Press ? in the editor for its keys.",
     "ledglyph icons.yaff\n"
     "ledglyph icons.yaff -p SCD5583A -a auto\n",
     edit_run},
    {"show", "TEXT", 1, SIZE_MAX, TAKES_PART | TAKES_FONT | TAKES_DISPLAY | TAKES_PLAYING,
     "show text; - shows each line of standard input",
     "Text that is longer than the display scrolls once. {name} is the glyph of that name. With no "
     "adapter the display is drawn on the terminal, or as rows of # and . into a pipe. Put -- "
     "before text that starts with a hyphen.",
     "ledglyph show Hello\n"
     "ledglyph show -p HCMS-3977 -a auto -f icons.yaff '{battery} LOW'\n"
     "while date +%T; do sleep 1; done | ledglyph show -\n",
     show_run},
    {"play", "FILE [NAME]", 1, 2, TAKES_PART | TAKES_DISPLAY | TAKES_PLAYING,
     "play a file's messages in order, or one of them",
     "NAME is a message's name, or its place in the file, from 1. Options override what the "
     "messages say. A pipe or a dry run gets every frame, and one pass of a loop.",
     "ledglyph play sign.yaff --loop -a auto\n", play_run},
    {"export", "[FONT]", 0, 1, TAKES_PART | TAKES_FONT | TAKES_TABLE,
     "write glyphs as a table for firmware",
     "With no FONT, the bundled font is exported. Glyphs come in the order of --chars; without it, "
     "by character and then the named ones. The wire layout is the bytes that the part takes; in "
     "rows, bit 4 is the left dot; in columns, bit 0 is the top dot.",
     "ledglyph export icons.yaff -o icons.h\n"
     "ledglyph export -p SCD5583A --format hex --chars '0-9A-F'\n",
     export_run},
    {"parts", "", 0, 0, 0, "list the displays that ledglyph knows",
     "-p takes these names in any case, with or without the hyphen and the package suffix.",
     "ledglyph parts\n", parts_run},
    {"help", "[COMMAND]", 0, 1, 0, "describe a command and its options",
     "With no COMMAND, it lists the commands and every option.", "ledglyph help export\n",
     help_run},
};
const size_t COMMAND_COUNT = COUNT_OF(COMMANDS);

const Command *command_find(const char *name)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (!strcmp(name, COMMANDS[i].name))
            return &COMMANDS[i];
    return NULL;
}

const Command *command_default(void)
{
    return &COMMANDS[0];
}

const Command *command_near(const char *word)
{
    /* Two slips turn one short word into another: hello is not help. */
    for (size_t slips = 0; slips <= 2; slips++)
        for (size_t i = 0; i < COMMAND_COUNT; i++)
            if (text_distance(word, COMMANDS[i].name) == slips &&
                3 * slips <= strlen(COMMANDS[i].name))
                return &COMMANDS[i];
    return NULL;
}

bool command_fail_unknown(const char *word, Error *error)
{
    const Command *near = command_near(word);
    if (near)
        return FAIL_USAGE(error, "unknown command '%.60s'; did you mean '%s'?", word, near->name);
    return FAIL_USAGE(error, "unknown command '%.60s'; 'ledglyph --help' lists them", word);
}
