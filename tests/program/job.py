"""Runs in the tmux pane, where it does a shell's part: job control and passing on a hang-up.

Usage: job.py FOLDER. It runs what FOLDER/job.json describes, and reports in FOLDER/state.json.
"""

import json
import os
import signal
import sys
import termios


def terminal_modes():
    try:
        return termios.tcgetattr(0)
    except termios.error:
        return None


def become_job(job):
    os.setpgid(0, 0)
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
    os.tcsetpgrp(0, os.getpid())
    for number in (signal.SIGTTOU, signal.SIGTTIN, signal.SIGTSTP, signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.chdir(job["folder"])
    os.execve(job["command"][0], job["command"], job["environment"])


def main():
    os.chdir(sys.argv[1])
    with open("job.json") as file:
        job = json.load(file)
    modes = terminal_modes()
    pid = os.fork()
    if pid == 0:
        become_job(job)

    def report(state, status=None):
        with open("state.new", "w") as file:
            json.dump({"pid": pid, "state": state, "status": status,
                       "modes_restored": terminal_modes() == modes}, file)
        os.replace("state.new", "state.json")

    signal.signal(signal.SIGHUP, lambda *_: os.kill(pid, signal.SIGHUP))
    report("running")
    while True:
        _, status = os.waitpid(pid, os.WUNTRACED | os.WCONTINUED)
        if os.WIFEXITED(status) or os.WIFSIGNALED(status):
            break
        report("stopped" if os.WIFSTOPPED(status) else "running")
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
    report("exited", os.waitstatus_to_exitcode(status))
    # Keep the pane, and so the last screen, until the terminal closes.
    if terminal_modes() is not None:
        signal.pause()


if __name__ == "__main__":
    main()
