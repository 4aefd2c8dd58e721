# Completion of ledglyph for fish. The program supplies the words: see app/cli/complete.c.

function __ledglyph_ask
    set -l words (commandline --current-process --tokenize --cut-at-cursor)
    set -l last (commandline --current-token --cut-at-cursor | string trim --chars '\'"')
    set -l program (string replace --regex '^~/' "$HOME/" -- $words[1])
    set -g __ledglyph_lines
    command --query $program
    and set __ledglyph_lines ($program __complete $words[2..] "$last" 2>/dev/null)
    test "$__ledglyph_lines" != :files
end

# Where the condition fails, no rule applies, and fish completes file names.
complete --command ledglyph --condition __ledglyph_ask --no-files \
    --arguments '(string join \n -- $__ledglyph_lines)'
