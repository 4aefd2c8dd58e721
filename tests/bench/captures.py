"""The rows about `decode`, on captures that are written here as a 10 MHz analyser would."""

import random
import re

from measure import MB, Row, constant_row, figure, growth_row, tool

PART = "SCD5583A"
SMALL, LARGE = 400, 4000  # frames
RATE_MIN = 50 * MB

HEADER = """$timescale 100 ns $end
$scope module analyser $end
$var wire 1 ! CLK $end
$var wire 1 " DATA $end
$var wire 1 # LOAD $end
$upscope $end
$enddefinitions $end
#0 0! 0" 1#
"""
BYTE_TICKS = 100


def words(frames):
    """A clear, a brightness, and frames of random dots."""
    dots = random.Random(0)
    return bytes([0xC0, 0xF3]) + bytes(
        word for _ in range(frames) for digit in range(8)
        for word in (0xA0 | digit, *(row << 5 | dots.getrandbits(5) for row in range(5))))


def waveform(byte):
    """The changes for a byte at 1 MHz, with a {} for the time of each. DATA rests low."""
    lines, level = [], 0
    for place in range(8):
        bit = byte >> place & 1
        lines += ["#{} " + ("0!" if place else "0#") + (f' {bit}"' if bit != level else ""),
                  "#{} 1!"]
        level = bit
    return "\n".join([*lines, "#{} 0!" + ' 0"' * level, "#{} 1#\n"])


def capture(bench, frames):
    path = bench.folder / f"{frames}.vcd"
    if not path.exists():
        waveforms = [waveform(byte) for byte in range(256)]
        # Every time has as many digits, so that ten times the frames is ten times the bytes.
        now = 10 ** 8
        with path.open("w") as file:
            file.write(HEADER.replace("#0 ", f"#{now - BYTE_TICKS} "))
            for byte in words(frames):
                file.write(waveforms[byte].format(*range(now, now + BYTE_TICKS, 5)))
                now += BYTE_TICKS
            file.write(f"#{now}\n")
    return path


def decode(bench, frames):
    return bench.command("decode", "-p", PART, capture(bench, frames))


def decode_speed(bench):
    path = capture(bench, SMALL)
    # libsigrok does not load with the fake libusb, and opens no device to read a file.
    sigrok = ["env", "-u", "LD_LIBRARY_PATH", tool("sigrok-cli"), "-I", "vcd", "-i", path, "-P",
              "spi:clk=CLK:mosi=DATA:cs=LOAD:bitorder=lsb-first", "-B", "spi=mosi"]
    assert bench.run(sigrok) == words(SMALL)
    report = bench.run(decode(bench, SMALL)).decode()
    listed = re.findall(r"^ *[\d.]+ us +([0-9A-F]{2}) ", report, re.MULTILINE)
    assert bytes.fromhex("".join(listed)) == words(SMALL)
    size = path.stat().st_size
    ours = size / bench.seconds(decode(bench, SMALL))[0]
    theirs = size / bench.seconds(sigrok, runs=2)[0]
    yield Row(f"Decoding {size / MB:.0f} MB of VCD", f"{figure(ours / MB)} MB/s",
              f"sigrok-cli: {figure(theirs / MB)} MB/s", f"{figure(ours / theirs)} x faster",
              "50 MB/s", ours >= RATE_MIN)


def large_name(bench):
    return f"{capture(bench, LARGE).stat().st_size / MB:.0f} MB of VCD"


def scaling(bench):
    yield growth_row(bench, f"Decoding {large_name(bench)}", decode(bench, SMALL),
                     decode(bench, LARGE))


def memory(bench):
    def peak(frames):
        bench.run(bench.watched(decode(bench, frames)))
        return bench.peak()

    yield constant_row(f"Memory, decoding {large_name(bench)}", "a tenth", peak(SMALL), peak(LARGE))
