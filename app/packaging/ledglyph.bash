# Completion of ledglyph for bash. The program supplies the words: see app/cli/complete.c.
# shellcheck shell=bash

_ledglyph() {
    local line=${COMP_LINE:0:COMP_POINT} words=() index piece unspaced
    # Bash also parts words at = and :, so pieces with no space between them are joined again.
    for ((index = 0; index <= COMP_CWORD; index++)); do
        unspaced=${line#"${line%%[![:space:]]*}"}
        piece=${COMP_WORDS[index]}
        ((index < COMP_CWORD)) || piece=$unspaced
        [[ $index -gt 0 && $unspaced == "$line" ]] || words+=('')
        words[${#words[@]} - 1]+=${piece//[\"\']/}
        line=${unspaced#"$piece"}
    done

    # Only $2, the end of the last word, gets replaced.
    local kept=${words[${#words[@]} - 1]%"$2"} word
    COMPREPLY=()
    while IFS=$'\t' read -r word _; do
        if [[ $word == :files ]]; then
            compopt -o default
        else
            COMPREPLY+=("${word:${#kept}}")
        fi
    done < <("${1/#\~\//$HOME/}" __complete "${words[@]:1}" 2>/dev/null)
}

complete -F _ledglyph ledglyph
