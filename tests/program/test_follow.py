"""`show -` on a live display, where time counts."""

import signal
import subprocess

import pytest

from sample import sample

PART = "SCD5583A"


@pytest.fixture
def made(tmp_path, usb):
    usb.add()
    return sample(tmp_path, PART)


def follow(ledglyph, made, tmp_path, lines, *options):
    """The lines come from a file, so that all of them are waiting from the start."""
    (tmp_path / "lines").write_text(lines)
    with open(tmp_path / "lines") as lines:
        process = ledglyph.start("show", *made.options, "-a", "auto", *options, "-", stdin=lines)
    assert process.wait(30) == 0


@pytest.mark.parametrize("end", ["", "\n"])
def test_stale_lines_are_skipped_and_the_last_is_shown(ledglyph, usb, made, tmp_path, end):
    # Each of the stale lines would scroll for a quarter of an hour.
    follow(ledglyph, made, tmp_path, "abcdefghijklmnopq\n" * 5000 + "lastline" + end,
           "--speed", "0.01")
    assert usb.display(PART).picture == made.picture("lastline")


def test_a_hold_asks_for_every_line(ledglyph, usb, made, tmp_path):
    (tmp_path / "lines").write_text("abcdefgh\nlastline\n")
    with open(tmp_path / "lines") as lines:
        ledglyph.start("show", *made.options, "-a", "auto", "--hold", 600000, "-", stdin=lines)
    usb.wait_for(lambda display: display.picture == made.picture("abcdefgh"), PART)


def test_a_writer_that_never_pauses_gets_frames_and_ctrl_c_leaves_one_whole(ledglyph, usb, made):
    with subprocess.Popen(["yes", "abcdefgh\nzyxwvuts"], stdout=subprocess.PIPE) as writer:
        process = ledglyph.start("show", *made.options, "-a", "auto", "-", stdin=writer.stdout)
        whole = [made.picture("abcdefgh"), made.picture("zyxwvuts")]
        usb.wait_for(lambda display: display.picture in whole, PART)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == -signal.SIGINT
    display = usb.display(PART)
    assert display.picture in whole and display.broken == []


def test_a_line_in_windows_1252_reads_like_one_in_utf_8(ledglyph, tmp_path):
    (tmp_path / "e.yaff").write_text("u+00e9:\n" + "    @.@.@\n" * 7)
    shown = ledglyph("show", "-f", "e.yaff", "-", stdin=b"\xe9\n").stdout
    assert [row[:5] for row in shown.splitlines()] == ["#.#.#"] * 7
