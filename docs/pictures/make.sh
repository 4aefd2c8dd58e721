#!/bin/sh
# Makes the manual's pictures, beside this script, from the real program in a real xterm.
# On Debian or Ubuntu it needs: xvfb xterm xdotool imagemagick fonts-dejavu-core ncurses-term
set -eu

die() {
    printf 'make.sh: %s\n' "$*" >&2
    exit 1
}

if [ $# -ne 1 ] || [ ! -x "$1" ]; then
    die "give the program's path, as in: $0 build/ledglyph"
fi
for tool in Xvfb xterm xdotool import convert identify; do
    command -v $tool >/dev/null || die "$tool is missing; the head of $0 names the packages"
done

program=$(realpath -- "$1")
pictures=$(dirname -- "$(realpath -- "$0")")
scratch=$(mktemp -d)
cp -- "$pictures"/../examples/*.yaff "$scratch"
cd "$scratch"

# The server picks a free display. Without -noreset it would restart between two pictures.
mkfifo display
Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 1920x1200x24 3>display 2>/dev/null &
server=$!
trap 'kill $server; rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
read -r number <display || die "Xvfb did not start"
export DISPLAY=":$number" LC_ALL=C.UTF-8 XDG_STATE_HOME="$scratch/state"
unset NO_COLOR LEDGLYPH_PART LEDGLYPH_ADAPTER LEDGLYPH_PINS

# FROM NAME: a palette makes the file a fraction of the size.
keep() {
    convert "$1" -strip +dither -colors 255 -define png:compression-level=9 "PNG8:$pictures/$2.png"
}

# Waits until the window has been drawn in, and has stopped changing.
settle() {
    last=
    for _ in $(seq 40); do
        sleep 0.5
        import -window "$window" window.png
        now=$(identify -format '%k %#' window.png)
        [ "$now" = "$last" ] && [ "${now% *}" -gt 8 ] && return
        last=$now
    done
    die "the editor did not come to rest"
}

# NAME COLUMNSxROWS dark|light KEYS ARGUMENTS...; KEYS are xdotool's names, parted by spaces.
shoot() {
    name=$1 size=$2 keys=$4
    case $3 in
    dark) paper='#14161a' ink='#d8dee9' ;;
    light) paper='#fbfbf8' ink='#1c1e22' ;;
    esac
    shift 4
    xterm -fa 'DejaVu Sans Mono' -fs 11 -geometry "$size+0+0" -b 12 -bw 0 -bg "$paper" -fg "$ink" \
        -tn xterm-direct -e "$program" "$@" &
    terminal=$!
    window=$(timeout 20 xdotool search --sync --onlyvisible --pid $terminal)
    xdotool mousemove 5 5 # with no window manager, keys go to the window under the pointer
    settle
    # shellcheck disable=SC2086 # The keys are split on purpose.
    xdotool key --delay 40 $keys
    settle
    keep window.png "$name"
    kill $terminal
    wait $terminal || true
}

# Going by way of Z brings the alphabet into view. The strokes give A a round top.
strokes='Right space Right Right space Down space Right space Left Left Left space Left space'
shoot editor 120x36 dark "g Z Return g A Return $strokes" welcome.yaff
shoot editor-light 80x24 light 'g l e v e l 4 Return Down Down Right Right' battery.yaff
printf 'ledglyph.message-1.text: LED\n' >levels.yaff
shoot brightness 110x17 dark B levels.yaff -p SCDQ5541
shoot export 84x28 dark 'e Next' battery.yaff

icons='{heart}{smile}{star}{note}{bell}{lock}{battery}{bolt}'
icons=$icons'{clock}{hourglass}{thermometer}{drop}{sun}{moon}{tick}{home}'
"$program" export -p HCMS-3976 --chars "A-Ha-h0-3ÄéñßΩπ°€アイウ→$icons" -o specimen.png
keep specimen.png specimen
