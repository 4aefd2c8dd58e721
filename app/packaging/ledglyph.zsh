#compdef ledglyph
# Completion of ledglyph for zsh. The program supplies the words: see app/cli/complete.c.

local program=${(Q)words[1]} line
local -a lines offers
lines=(${(f)"$(${program/#\~\//$HOME/} __complete "${(@Q)words[2,CURRENT-1]}" "${(Q)PREFIX}" \
    2>/dev/null)"})

if [[ $lines[1] == :files ]]; then
    compset -P 1 '--[a-z]##=' || compset -P '-[a-z]'
    _files
    return
fi

for line in $lines; do
    offers+=("${${line//:/\\:}/$'\t'/:}")
done
_describe ledglyph offers -M 'm:{a-zA-Z}={A-Za-z}'
