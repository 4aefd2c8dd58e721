"""A program in a real terminal: a private tmux server that a test types at and reads."""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from waiting import DEADLINE_S, wait_until

BUTTONS = {"left": 0, "middle": 1, "right": 2, "wheel-up": 64, "wheel-down": 65}


class Terminal:
    """Columns (x) and rows (y) count from 0, as they do in `lines`."""

    def __init__(self, command, folder, environment, size):
        # A socket's path must be short, which those under pytest's folders are not.
        self._home = Path(tempfile.mkdtemp(prefix="ledglyph-"))
        self._open = True
        job = {"command": [os.fsdecode(word) for word in command], "folder": str(folder),
               "environment": environment}
        (self._home / "job.json").write_text(json.dumps(job))
        (self._home / "tmux.conf").write_text("set -g status off\n")
        self.tmux("-f", self._home / "tmux.conf", "new-session", "-d", "-x", size[0],
                  "-y", size[1], sys.executable, "-IS", Path(__file__).with_name("job.py"),
                  self._home)
        wait_until((self._home / "state.json").exists, lambda: "the program did not start")

    def tmux(self, *arguments, stdin=b""):
        result = subprocess.run(
            ["tmux", "-u", "-S", str(self._home / "socket"), *map(str, arguments)], input=stdin,
            env={"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8", "HOME": str(self._home)},
            capture_output=True, timeout=DEADLINE_S)
        assert result.returncode == 0, f"tmux {arguments}: {result.stderr.decode()}"
        return result.stdout.decode()

    def _job(self):
        return json.loads((self._home / "state.json").read_text())

    def keys(self, *names):
        """Presses keys by tmux's names: "a", "Space", "Enter", "Up", "C-s", "BTab", "Escape".

        After "Escape", wait for its effect: with the next key it would read as Alt.
        """
        self.tmux("send-keys", "--", *(r"\;" if name == ";" else name for name in names))

    def type(self, text):
        """Sends text, or bytes, exactly as given."""
        self._send(text)

    def paste(self, text):
        """Pastes text: in brackets, if the program has asked for them."""
        self._send(text, "-p")

    def _send(self, text, *flags):
        self.tmux("load-buffer", "-", stdin=text.encode() if isinstance(text, str) else text)
        self.tmux("paste-buffer", "-d", "-r", *flags)

    def mouse(self, *events, button="left"):
        """Sends ("press" | "move" | "release", x, y) events in one burst.

        As a terminal does, it uses the encoding that the program asked for, and reports no moves
        unless it asked for those.
        """
        assert self.flag("mouse_any_flag"), "the program has not turned the mouse on"
        sgr = self.flag("mouse_sgr_flag")
        moves = self.flag("mouse_button_flag") or self.flag("mouse_all_flag")
        burst = b""
        for action, x, y in events:
            if action == "move" and not moves:
                continue
            code = BUTTONS[button] + {"press": 0, "move": 32, "release": 0}[action]
            if sgr:
                burst += f"\033[<{code};{x + 1};{y + 1}{'m' if action == 'release' else 'M'}" \
                    .encode()
            else:
                burst += b"\033[M" + bytes([35 if action == "release" else 32 + code,
                                            33 + x, 33 + y])
        if burst:
            self.type(burst)

    def click(self, x, y, button="left"):
        self.drag((x, y), button=button)

    def drag(self, *points, button="left"):
        self.mouse(("press", *points[0]), *(("move", *point) for point in points[1:]),
                   ("release", *points[-1]), button=button)

    def resize(self, columns, rows):
        """Returns once the program's terminal has the size, which tmux may put off for a while."""
        self.tmux("resize-window", "-x", columns, "-y", rows)
        device = os.open(self._format("pane_tty"), os.O_RDONLY | os.O_NOCTTY)
        try:
            wait_until(lambda: tuple(os.get_terminal_size(device)) == (columns, rows))
        finally:
            os.close(device)

    def screen(self, colours=False):
        """The screen as text; with colours, it holds the SGR sequences."""
        return self.tmux("capture-pane", "-p", *(["-e"] if colours else []))

    @property
    def lines(self):
        return self.screen().split("\n")[:-1]

    def find(self, text):
        """Waits for text, and returns the (x, y) where it first starts."""
        lines = self.wait_for(text).split("\n")
        return next((line.index(text), y) for y, line in enumerate(lines) if text in line)

    def wait_for(self, wanted, colours=False):
        """Waits for a string, a compiled pattern or a test of the screen; returns that screen."""
        def attempt():
            screen = self.screen(colours)
            if isinstance(wanted, str):
                return wanted in screen and screen
            return getattr(wanted, "search", wanted)(screen) and screen

        return wait_until(attempt, lambda: f"no {wanted!r} ({self._job()}) on\n{self.screen()}")

    def wait_for_absence(self, text):
        return self.wait_for(lambda screen: text not in screen)

    def _format(self, name):
        return self.tmux("display-message", "-p", f"#{{{name}}}").strip()

    def flag(self, name):
        """One of tmux's flags for the pane: "alternate_on", "cursor_flag", "mouse_any_flag"."""
        return {"0": False, "1": True}[self._format(name)]

    @property
    def pid(self):
        return self._job()["pid"]

    @property
    def state(self):
        """One of "running", "stopped" and "exited"."""
        return self._job()["state"]

    def signal(self, number):
        os.kill(self.pid, number)

    def wait_for_state(self, state):
        wait_until(lambda: self.state == state,
                   lambda: f"{self._job()}, not {state}\n{self.screen() if self._open else ''}")

    def wait_for_exit(self):
        """Returns the exit status, or minus the number of the signal that ended the program."""
        self.wait_for_state("exited")
        return self._job()["status"]

    def wait_until_restored(self):
        """After an exit or a stop: checks that the terminal is fit for a shell again."""
        wait_until(lambda: self.state != "running", lambda: "the program is still running")
        assert self._job()["modes_restored"], "the terminal's modes were left changed"
        wanted = {"alternate_on": False, "mouse_any_flag": False, "cursor_flag": True}
        wait_until(lambda: all(self.flag(name) == value for name, value in wanted.items()),
                   lambda: f"left with { {name: self.flag(name) for name in wanted} }")

    def hang_up(self):
        """Closes the terminal under the program."""
        if self._open:
            self._open = False
            self.tmux("kill-server")

    def close(self):
        try:
            if self.state != "exited":
                with contextlib.suppress(ProcessLookupError):
                    self.signal(signal.SIGKILL)
                self.wait_for_exit()
        finally:
            self.hang_up()
            shutil.rmtree(self._home)
