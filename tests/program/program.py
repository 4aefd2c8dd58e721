"""Runs the real binary in a test's own folder and environment."""

import signal
import subprocess

from waiting import DEADLINE_S


def heed_signals():
    """A shell's background job, or nohup, leaves these ignored for all that it starts."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


class Program:
    def __init__(self, path, folder, environment):
        self.path, self.folder, self.environment = path, folder, environment
        self.started = []

    def command(self, arguments):
        return [str(self.path), *(a if isinstance(a, bytes) else str(a) for a in arguments)]

    def environment_with(self, changes):
        """The test's environment after changes, in which None removes a variable."""
        merged = {**self.environment, **(changes or {})}
        return {name: str(value) for name, value in merged.items() if value is not None}

    def __call__(self, *arguments, status=0, stdin=b"", env=None, binary=False, **options):
        """Runs to the end and checks the exit status; status=None takes any but a crash.

        Output is text, and must be UTF-8, but `binary` leaves standard output as bytes.
        Other options go to subprocess.run.
        """
        options = {"stdout": subprocess.PIPE, "cwd": self.folder, **options}
        result = subprocess.run(
            self.command(arguments), env=self.environment_with(env), stderr=subprocess.PIPE,
            input=stdin.encode() if isinstance(stdin, str) else stdin, timeout=DEADLINE_S,
            start_new_session=True, **options)
        allowed = (0, 1, 2) if status is None else (status,)
        assert result.returncode in allowed, (
            f"exit status {result.returncode}: {result.stderr.decode(errors='replace')}")
        result.stderr = result.stderr.decode()
        if result.stdout is not None and not binary:
            result.stdout = result.stdout.decode()
        return result

    def start(self, *arguments, env=None, **options):
        """Returns a Popen with unbuffered binary pipes, which ends with the test."""
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen(
            self.command(arguments), env=self.environment_with(env), bufsize=0,
            start_new_session=True,
            **{**pipes, "cwd": self.folder, "preexec_fn": heed_signals, **options})
        self.started.append(process)
        return process

    def close(self):
        for process in self.started:
            with process:
                process.kill()
