"""The set command: control words alone, with no reset and no other pin disturbed."""

import pytest

from display import Display
from sample import SHAPES, sample
from test_dry_run import sigrok_spi

HCMS = "HCMS-3917"


class Bench:
    """Two modules that `show` has lit at 40%.

    The fake's pins float again for each program, so a unit test has BLANK staying as it was left.
    """

    def __init__(self, ledglyph, usb, part):
        usb.add()
        self.ledglyph, self.usb, self.part = ledglyph, usb, part
        made = sample(ledglyph.folder, part, 2)
        ledglyph("show", *made.options, "-a", "auto", "-b", 40, made.text)
        self.picture = made.picture()
        self.display = usb.display(part, modules=2)

    def set(self, *options):
        self.ledglyph("set", "-p", self.part, "-n", 2, "-a", "auto", *options)
        resets, self.display = self.display.resets, self.usb.display(self.part, modules=2)
        assert self.display.broken == [] and not self.display.flashed
        assert self.display.resets == resets
        return self

    def shows(self, percent):
        return (self.display.picture == self.picture
                and all(level == pytest.approx(percent) for level in self.display.brightness))

    @property
    def dark(self):
        return set("".join(self.display.picture)) == set(". ")


@pytest.mark.parametrize("clock", ["1M", "max"])
@pytest.mark.parametrize("part", SHAPES)
def test_the_dots_outlast_dimming_and_sleep(ledglyph, usb, part, clock):
    bench = Bench(ledglyph, usb, part)
    assert bench.set("--sleep", "--clock", clock).dark
    assert bench.set("-b", 40, "--clock", clock).shows(40)


def test_the_dots_outlast_a_lamp_test(ledglyph, usb):
    bench = Bench(ledglyph, usb, "SCD5583A")
    bench.set("--lamp-test")
    assert "." not in "".join(bench.display.picture)
    bench.set("-b", 13)
    assert bench.shows(13)


@pytest.mark.parametrize("before", ["-b20", "--sleep"])
@pytest.mark.parametrize("part", SHAPES)
def test_clear_keeps_the_control_words(ledglyph, usb, part, before):
    bench = Bench(ledglyph, usb, part)
    bench.set(before)
    controls = bench.display.controls
    assert bench.set("--clear").display.controls == controls
    bench.set("-b", 100)
    assert bench.dark and set(bench.display.brightness) == {100}


def test_clear_keeps_the_prescaler_of_an_hcms(ledglyph, usb):
    bench = Bench(ledglyph, usb, HCMS)
    bench.set("--prescale")
    assert bench.shows(40)
    bench.set("--clear")
    assert bench.display.chips[0].word1 == [0x82] * 4


def test_blank_lasts_until_it_is_ended_or_a_brightness_has_arrived(ledglyph, usb):
    bench = Bench(ledglyph, usb, HCMS)
    assert bench.set("--blank").dark
    assert bench.set("--blank", "--unblank").shows(40)
    assert bench.set("--blank", "-b", 50).dark
    assert bench.set("-b", 5).shows(5)
    assert bench.display.chips[0].last["blank_falls"] > bench.display.words[-1].time_ns


@pytest.mark.parametrize("part, options, sent", [
    ("SCD5583A", "-n 2 -b 100 --clear", ["C0", "C0", "F0", "F0"]),
    ("HCMS-3907", "-n 3 -b 44", ["80 80 80", "4D 4D 4D"]),
    ("HCMS-3907", "-b 100 --clear", ["80", " ".join(["00"] * 20), "7F"]),
    ("HCMS-2923", "--sleep", ["80 80 80 80", "00 00 00 00"]),
])
def test_only_what_was_asked_for_is_sent_and_dots_go_first(ledglyph, part, options, sent):
    result = ledglyph("set", "-p", part, "--dry-run=hex", *options.split())
    assert (result.stdout.splitlines(), result.stderr) == (sent, "")


@pytest.mark.parametrize("part, strobe, order, sent", [
    ("SCD5583A", "LOAD", "lsb-first", "F2"), ("HCMS-3907", "CE", "msb-first", "80 5E")])
def test_every_dry_run_format(ledglyph, tmp_path, part, strobe, order, sent):
    def dump(form):
        return ledglyph("set", "-p", part, "-b", 40, f"--dry-run={form}", binary=True).stdout

    display = Display(part).feed(dump("mpsse"))
    assert (display.data, display.broken, display.resets) == (bytes.fromhex(sent), [], 0)
    assert sigrok_spi(tmp_path, dump("vcd"), strobe, order) == bytes.fromhex(sent)
    assert b"brightness 40%" in dump("words") and b"reset" not in dump("words")


# An HCMS dot at 100% takes 15.9 mA x 60/512 x VLED, of the 766 - 12.5 mW that an IC may.
@pytest.mark.parametrize("options, safe", [
    ("-p SCD5583A -b 100", 128), ("-p SCD55103 -b 53", 241), ("-p SCD55103A -b 100", 160),
    ("-p SCDV5543 -b 100", 64), ("-p SCE5783 -b 100", 198), ("-p HCMS-3917 -b 100", 80),
    ("-p HCMS-2913 -b 100 --blank", 80), ("-p HCMS-3917 -b 100 --vled 3.3", 122),
    ("-p SCD5583A -b 53", None), ("-p SCDQ5542P -b 100", None), ("-p HCMS-3917 -b 50", None),
    ("-p SCD5583A --lamp-test", None), ("-p SCD55103 --sleep", None),
])
def test_a_level_that_could_pass_the_power_limit_is_told(ledglyph, options, safe):
    warning = ledglyph("set", "--dry-run", *options.split()).stderr
    assert f"more than {safe} lit dots" in warning if safe else warning == ""


@pytest.mark.parametrize("arguments, phrase", [
    ("set -p SCD5583A -a auto", "nothing to set"), ("set -p SCD5583A -b 20", "-a auto"),
    ("set -a auto -b 20", "needs a part"), ("show --clear A", "which is for: set"),
    ("set -p SCD5583A -a auto --unblank", "no BLANK pin"),
])
def test_wrong_usage_says_what_to_do(ledglyph, usb, arguments, phrase):
    usb.add()
    assert phrase in ledglyph(*arguments.split(), status=2).stderr and usb.calls() == []


@pytest.mark.parametrize("command", ["set -b 20", "test -n 2"])
def test_a_fault_in_any_call_is_told_and_the_adapter_closed(ledglyph, usb, command):
    usb.add(chain=8)
    arguments = *command.split(), "-p", HCMS, "-a", "auto"
    ledglyph(*arguments, status=None)
    sent = usb.display(HCMS).data
    for number in range(1, max(call.number for call in usb.calls()) + 1):
        usb.clear_log()
        usb.fault("fail", number)
        result = ledglyph(*arguments, status=None)
        assert result.stderr if result.returncode else usb.display(HCMS).data == sent, number
        assert len(usb.calls("close")) == sum(call.result == 0 for call in usb.calls("open"))
