"""A file for the editor to work on, and ways to see what became of it that need no screen."""

import time
from pathlib import Path

from patterns import yaff
from sample import SHAPES
from waiting import wait_until

NAME = "work.yaff"
READY = "q quit"
UNSAVED = f"{NAME} *"

# Longer than any delay that the editor sets itself, so that a timer of its own would be seen.
WATCH_S = 1.1


def glyph(*lit, height=5):
    """The rows of a glyph with these (x, y) dots."""
    return ["".join("#" if (x, y) in lit else "." for x in range(5)) for y in range(height)]


def glyph_in(path):
    """The rows of A in a yaff file."""
    block = path.read_text().split("u+0041:\n")[1].split("\n\n")[0]
    return block.replace("@", "#").split()


class Work:
    """A file with an empty A, which its one message shows in the first digit."""

    def __init__(self, ledglyph, terminal, part="SCD5583A"):
        self._terminal = terminal
        self.height = SHAPES[part][1]
        self.path = ledglyph.folder / NAME
        self.state = Path(ledglyph.environment["XDG_STATE_HOME"])
        self.text = yaff({"u+0041": glyph(height=self.height)}, part=part,
                         **{"message-1.text": "A"})
        self.path.write_text(self.text)

    def open(self, *options, expect=READY, **set_up):
        editor = self._terminal("edit", self.path, *options, **set_up)
        editor.wait_for(expect)
        return editor

    def open_and_paint(self, *options, **set_up):
        """Leaves the top-left dot lit, and unsaved."""
        editor = self.open(*options, **set_up)
        editor.keys("Space")
        editor.wait_for(UNSAVED)
        return editor

    def recovery_files(self):
        return sorted(self.state.glob("ledglyph/*.yaff"))

    def wait_until_kept(self, *lit):
        wanted = [glyph(*lit, height=self.height)]
        wait_until(lambda: [glyph_in(path) for path in self.recovery_files()] == wanted)

    def save_and_quit(self, editor, *lit):
        """Checks that the file then has these dots, and that nothing else is left behind."""
        editor.keys("C-s", "q")
        assert editor.wait_for_exit() == 0
        editor.wait_until_restored()
        assert glyph_in(self.path) == glyph(*lit, height=self.height)
        assert self.recovery_files() == []


def wake_ups(pid):
    """By thread, how often it has left the processor. The first thread has the process's number."""
    return {int(task.name): sum(int(line.split()[1])
                                for line in (task / "status").read_text().splitlines()
                                if "ctxt_switches" in line)
            for task in Path(f"/proc/{pid}/task").iterdir()}


def wait_for_quiet(pid, is_quiet):
    """Waits for a stretch of WATCH_S in which the wake-ups, by thread, satisfy is_quiet."""
    seen = []

    def attempt():
        before = wake_ups(pid)
        end = time.monotonic() + WATCH_S

        def count():
            return {thread: total - before.get(thread, 0)
                    for thread, total in wake_ups(pid).items()}

        wait_until(lambda: time.monotonic() > end or not is_quiet(count()))
        seen[:] = [count()]
        return is_quiet(seen[0])

    wait_until(attempt, lambda: f"the threads of {pid} keep waking: {seen}")
