"""The rows about the editor, which runs on a bare pseudo-terminal so that tmux adds no delay."""

import contextlib
import fcntl
import json
import os
import re
import select
import shutil
import struct
import termios
import time
from pathlib import Path

from editor import yaff
from fake_usb import ECHO
from fonts import characters, dots
from measure import MB, Row, megabytes, ms
from waiting import DEADLINE_S

PART = "SCD5583A"
LATENCY_MAX_S = 0.002
RESIDENT_MAX = 8 * MB
KEY_INTERVAL_S = 0.010  # Three times as fast as a held key repeats.

# Paint, invert, undo, redo, dim and brighten. Each changes the display.
PAINTING = b" iu\x12-+"
# Delete a glyph and bring it back, which changes the list of glyphs as well.
DELETING = b"Xu"


class Session:
    def __init__(self, process, terminal, log):
        self.process, self.terminal, self.log = process, terminal, log
        self.unread = b""

    def watch_screen(self, seconds):
        """Takes what the editor draws, as a terminal would."""
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            if select.select([self.terminal], [], [], left)[0]:
                os.read(self.terminal, 65536)

    def next_write_ns(self):
        deadline = time.monotonic() + DEADLINE_S
        while time.monotonic() < deadline:
            self.watch_screen(KEY_INTERVAL_S)
            *lines, self.unread = (self.unread + self.log.read()).split(b"\n")
            times = [call["time_ns"] for call in map(json.loads, lines)
                     if call["name"] == "write" and bytes.fromhex(call["data"]) != ECHO]
            if times:
                assert len(times) == 1, "one key made several writes"
                return times[0]
        raise AssertionError("the display did not change")

    def press(self, keys, count):
        """The seconds from each key to its USB write."""
        times = []
        for number in range(count):
            start_ns = time.monotonic_ns()
            os.write(self.terminal, bytes([keys[number % len(keys)]]))
            times.append((self.next_write_ns() - start_ns) / 1e9)
        return times


@contextlib.contextmanager
def editor(bench, glyph_count):
    """The editor at 80x24, on a live adapter, with unsaved work."""
    glyphs = {character: " ".join(dots(number, 5))
              for number, character in enumerate(characters(glyph_count))}
    path = bench.file("work.yaff", yaff(glyphs, ["ABCDEFGH"], PART))
    usb = bench.adapter()
    state = bench.folder / "state"
    bench.environment["XDG_STATE_HOME"] = str(state)
    terminal, device = os.openpty()
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    process = bench.start(bench.command(path, "-a", "auto"), stdin=device, stdout=device,
                          stderr=device, start_new_session=True)
    os.close(device)
    try:
        with open(usb.folder / "log", "rb") as log:
            session = Session(process, terminal, log)
            session.next_write_ns()
            session.press(b"i", 1)
            yield session
        assert any(file.is_file() for file in state.rglob("*")), "no recovery file was written"
    finally:
        process.kill()
        process.wait()
        os.close(terminal)
        shutil.rmtree(state, ignore_errors=True)


def key_latency(bench):
    for what, glyph_count, keys, presses in (
            ("painting, bundled font", 0, PAINTING, 1000),
            ("painting, 65,536 glyphs", 65536, PAINTING, 1000),
            ("deleting, 65,536 glyphs", 65536, DELETING, 500)):
        with editor(bench, glyph_count) as session:
            times = sorted(session.press(keys, presses))
        high = times[presses * 99 // 100 - 1]
        yield Row(f"Key to USB write, 99th percentile: {what}",
                  f"{ms(high)} (median {ms(times[presses // 2])})", "", "", "under 2 ms",
                  high < LATENCY_MAX_S)


def memory(bench):
    with editor(bench, 0) as session:
        session.press(PAINTING, 100)
        status = Path(f"/proc/{session.process.pid}/status").read_text()
    peak = int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) * 1024
    yield Row("Memory, the editor with the bundled font", megabytes(peak), "", "", "under 8 MB",
              peak < RESIDENT_MAX)
