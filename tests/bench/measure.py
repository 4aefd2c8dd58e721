"""Runs programs in a scratch folder on the fake libusb, and takes their time and memory."""

import os
import resource
import shutil
import subprocess
import sys
import time
from collections import namedtuple

from fake_usb import FakeUsb

MB = 1_000_000
GROWTH_MAX = 12
# Resident size varies by a few percent from run to run, with where the libraries are mapped.
CONSTANT_MAX = 1.1

Row = namedtuple("Row", "what ours against ratio target met")
Row.__doc__ = """A line of the table. `met` is None where the peer is absent."""


def figure(value):
    """Three significant digits, with no exponent."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def ms(seconds):
    return f"{figure(seconds * 1000)} ms"


def megabytes(size):
    return f"{figure(size / MB)} MB"


def speed_row(what, ours, peer, theirs, factor):
    return Row(what, ms(ours), f"{peer}: {ms(theirs)}", f"{figure(theirs / ours)} x faster",
               f"{factor} x faster", theirs / ours >= factor)


def processor_seconds():
    """Of the children that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def growth_row(bench, what, small_command, large_command):
    """By processor time, and ten small runs against one large: a shared processor's speed varies,
    and the least of several short runs would catch a fast moment that no long run can."""
    rounds = [bench.seconds(*[small_command] * 10, large_command, runs=1, clock=processor_seconds)
              for _ in range(5)]
    small, large = min(sum(times[:10]) / 10 for times in rounds), min(times[10] for times in rounds)
    return Row(what, ms(large), f"a tenth: {ms(small)}", f"{figure(large / small)} x",
               f"at most {GROWTH_MAX} x", large / small <= GROWTH_MAX)


def constant_row(what, small_name, small, large):
    return Row(what, megabytes(large), f"{small_name}: {megabytes(small)}",
               f"{figure(large / small)} x", f"constant ({CONSTANT_MAX} x)",
               large / small <= CONSTANT_MAX)


def missing(what):
    sys.exit(f"bench: {what} is missing; `./bootstrap bench` installs it")


def tool(name):
    return shutil.which(name) or missing(name)


class Bench:
    def __init__(self, binary, folder):
        self.binary, self.folder = binary, folder
        # Every run gets the fake, so that none can reach an adapter on the developer's bench.
        fake = binary.parent / "tests/fake_usb"
        assert (fake / "libusb-1.0.so.0").is_file(), "run `make bench` to build the fake libusb"
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "LANG": "C.UTF-8",
                            "TERM": "xterm-256color", "LD_LIBRARY_PATH": str(fake)}

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def adapter(self, **options):
        """Leaves one FT232H on the bus, with an empty log."""
        usb = FakeUsb(self.folder, self.environment)
        usb.add(serial="FT1", **options)
        return usb

    def command(self, *arguments):
        return [str(word) for word in (self.binary, *arguments)]

    def start(self, command, **options):
        return subprocess.Popen(command, cwd=self.folder, env=self.environment, **options)

    def run(self, command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE):
        """Runs to a successful end, and returns the standard output."""
        with self.start(command, stdin=stdin, stdout=stdout, stderr=subprocess.PIPE) as process:
            output, errors = process.communicate()
        assert process.returncode == 0, f"{command}: {errors.decode(errors='replace')}"
        return output

    def seconds(self, *commands, runs=5, clock=time.perf_counter):
        """Each command's least time. They take turns, so that they share any load."""
        def once(command):
            with open(self.folder / "output", "wb") as output:
                start = clock()
                self.run(command, stdout=output)
                return clock() - start

        return [min(times) for times in zip(*([*map(once, commands)] for _ in range(runs)))]

    def watched(self, command):
        """The command under GNU time: a child of Python would count Python's pages as its own."""
        return [tool("time"), "-f", "%M", "-o", str(self.folder / "peak"), *command]

    def peak(self):
        """The most bytes that the last watched command had resident."""
        return int((self.folder / "peak").read_text()) * 1024
