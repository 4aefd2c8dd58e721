"""The program on the real libftdi, with the fake libusb under it."""

import pytest

from fake_usb import SET_BIT_MODE
from sample import SHAPES, sample
from waiting import DEADLINE_S, wait_until

PART = "HCMS-3917"
ECHO = bytes([0xAA, 0x87])


@pytest.fixture
def made(tmp_path):
    return sample(tmp_path, PART)


@pytest.fixture
def show(ledglyph, made):
    def run(selector, *options, status=0):
        return ledglyph("show", *made.options, "-a", selector, *options, made.text, status=status)

    return run


def frame_writes(usb, **where):
    return [write for write in usb.writes(**where) if write != ECHO]


def bit_modes(usb):
    return [call.value >> 8 for call in usb.calls("control") if call.request == SET_BIT_MODE]


def claimed(usb):
    return {call.device for call in usb.calls()
            if call.name in ("claim_interface", "detach_kernel_driver", "control", "write")}


def assert_shows(display, picture):
    assert display.picture == picture
    assert display.broken == []
    assert not display.flashed


@pytest.mark.parametrize("clock", ["1M", "max"])
@pytest.mark.parametrize("part", SHAPES)
def test_each_family_is_lit_by_one_write(ledglyph, usb, tmp_path, part, clock):
    usb.add()
    made = sample(tmp_path, part)
    ledglyph("show", *made.options, "-a", "auto", "--clock", clock, made.text)
    assert_shows(usb.display(part), made.picture())
    assert len(frame_writes(usb)) == 1


def test_a_frame_past_libftdis_chunk_size_is_still_one_write(ledglyph, usb, tmp_path):
    usb.add()
    made = sample(tmp_path, "SCE5783")
    text = made.text * 12
    ledglyph("show", *made.options, "-n", 12, "-a", "auto", text)
    [write] = frame_writes(usb)
    assert len(write) > 4096
    assert_shows(usb.display("SCE5783", modules=12), made.picture(text))


@pytest.mark.parametrize("chip, channel", [
    ("ft2232h", "A"), ("ft2232h", "B"), ("ft4232h", "B"), ("ft2232d", "A"), ("ft232hp", "A"),
    ("ft4232ha", "B"),
])
def test_other_chips_and_channels(show, usb, made, chip, channel):
    usb.add(chip)
    show("auto", "--channel", channel)
    assert_shows(usb.display(PART, channel="AB".index(channel)), made.picture())


@pytest.mark.parametrize("quirk", [{"mpsse": True}, {"wedged": True}, {"write_limit": 7}], ids=str)
def test_quirks_do_not_spoil_the_picture(show, usb, made, quirk):
    usb.add(**quirk)
    show("auto")
    assert_shows(usb.display(PART), made.picture())


def test_exit_awaits_an_echo_and_leaves_the_pins_driven(show, usb):
    usb.add()
    show("auto")
    calls = usb.calls()
    frame = next(i for i, call in enumerate(calls) if call.data in frame_writes(usb))
    after = calls[frame + 1:]
    assert not [call for call in after
                if call.name == "attach_kernel_driver" or call.request == SET_BIT_MODE]
    assert [call.data for call in after if call.name == "read"][-1].endswith(b"\xFA\xAA")


def test_a_running_mpsse_keeps_its_bit_mode(show, usb):
    usb.add(mpsse=True)
    show("auto")
    assert bit_modes(usb) == []


@pytest.mark.parametrize("options", [[], ["-a", "none"]])
def test_usb_is_not_touched_unless_asked(ledglyph, usb, made, options):
    usb.add()
    assert ledglyph("show", *made.options, *options, made.text).stdout.splitlines() == (
        made.picture())
    assert usb.calls() == []


@pytest.mark.parametrize("selector, device", [
    ("FT4XK2", 2), ("0403:6010", 3), ("0x0403:0x6010", 3), ("1/3", 1), ("001/004", 2),
    ("d:002/009", 3), ("i:0x0403:0x6010", 3), ("i:1027:24596:1", 1), ("i:0x403:0x6014:2", 2),
    ("s:0x0403:0x6014:FT4XK2", 2), ("15ba:002b", 4),
])
def test_a_selector_claims_its_adapter_and_no_other(show, usb, made, selector, device):
    usb.add(denied=True, serial="LOCKED")
    usb.add()
    usb.add(serial="FT4XK2")
    usb.add("ft2232h", bus=2, address=9)
    usb.add("ft2232h", vid=0x15BA, pid=0x2B)
    show(selector)
    assert_shows(usb.display(PART, device=device), made.picture())
    assert claimed(usb) == {device}


def test_auto_passes_over_devices_with_no_mpsse(show, usb, made):
    for chip in "other", "ft232r", "ft232h", "ftx":
        usb.add(chip)
    show("auto")
    assert_shows(usb.display(PART, device=2), made.picture())
    assert {call.device for call in usb.calls("open")} == {2}


@pytest.mark.parametrize("selector", [
    "", "0403:", "0403:6014:1", "10403:6014", "1/", "1/2/3", "1/-2", "d:1", "i:0x0403", "i:1:2:x",
    "s:0x0403:0x6014", "s:0x0403:0x6014:", "x" * 200,
], ids=lambda selector: selector[:20])
def test_a_malformed_selector_is_a_usage_error(show, usb, selector):
    usb.add()
    assert "VID:PID" in show(selector, status=2).stderr
    assert usb.calls() == []


def test_several_adapters_are_listed_with_selectors_that_work(show, usb):
    for serial in "FT4XK2", None, "TWIN", "TWIN", "two words", "auto":
        usb.add(serial=serial)
    message = show("auto", status=1).stderr
    assert "several adapters" in message
    assert claimed(usb) == set()

    choices = [line.split()[1] for line in message.splitlines() if line.split()[0] == "-a"]
    assert choices == ["FT4XK2", "1/3", "1/4", "1/5", "1/6", "1/7"]
    for device, choice in enumerate(choices):
        usb.clear_log()
        show(choice)
        assert claimed(usb) == {device}


@pytest.mark.parametrize("device, selector, phrases", [
    ({"chip": "other"}, "auto", ["no FTDI adapter found", "--dry-run"]),
    ({"chip": "other"}, "1/2", ["no FTDI adapter found", "'1/2'"]),
    ({"serial": "FT1"}, "FT2", ["no FTDI adapter found", "'FT2'", "--dry-run", "-a FT1"]),
    ({"denied": True}, "auto", ["no permission", 'ATTR{idProduct}=="6014"', 'TAG+="uaccess"']),
    ({"denied": True, "serial": "FT1"}, "FT1", ["no permission", "uaccess"]),
    ({"busy": True, "serial": "FT1"}, "auto", ["FT232H FT1 is busy", "another program"]),
    ({"chip": "ft232r"}, "auto", ["FT232R", "no MPSSE", "FT232H, FT2232H"]),
    ({"silent": True}, "auto", ["no reply", "FT232H at 1/2"]),
])
def test_each_failure_gives_its_cause_and_cure(show, usb, device, selector, phrases):
    usb.add(**device)
    result = show(selector, status=1)
    for phrase in phrases:
        assert phrase in result.stderr
    assert frame_writes(usb) == []


def test_a_stalled_adapter_is_an_error(show, usb):
    usb.stall(usb.add())
    assert "no reply" in show("auto", status=1).stderr


@pytest.mark.parametrize("chip, options, phrase", [
    ("ft232h", ["--channel", "B"], "channel B"),
    ("ft2232d", ["--channel", "B"], "channel B"),
    ("ft4232h", ["--pins", "blank=AC0"], "AC0"),
])
def test_what_the_chip_lacks_is_a_usage_error(show, usb, chip, options, phrase):
    usb.add(chip)
    assert phrase in show("auto", *options, status=2).stderr
    assert frame_writes(usb) == []


@pytest.mark.parametrize("kind", ["fail", "shorten"])
def test_a_fault_in_any_call_ends_in_the_picture_or_an_error(show, usb, made, kind):
    usb.add(serial="FT1")
    show("auto")
    last = max(call.number for call in usb.calls())
    assert last > 10
    for number in range(1, last + 1):
        usb.clear_log()
        usb.fault(kind, number)
        result = show("auto", status=None)
        if result.returncode == 0:
            assert usb.display(PART).picture == made.picture(), number
        else:
            assert result.returncode == 1 and result.stderr, number
        opened = [call for call in usb.calls("open") if call.result == 0]
        assert len(usb.calls("close")) == len(opened), number


def follow(ledglyph, usb, made, selector):
    """Starts `show -`, and waits until its first line is lit."""
    process = ledglyph.start("show", *made.options, "-a", selector, "-")
    process.stdin.write(made.text.encode() + b"\n")
    usb.wait_for(lambda display: display.picture == made.picture(), PART)
    return process


def test_each_changed_frame_is_one_write(ledglyph, usb, made):
    usb.add()
    process = follow(ledglyph, usb, made, "auto")
    process.communicate(b"zyxwvuts\nzyxwvuts\n", DEADLINE_S)
    assert process.returncode == 0
    assert_shows(usb.display(PART), made.picture("zyxwvuts"))
    assert len(frame_writes(usb)) == 2


@pytest.mark.parametrize("serials", [("FT1", "FT2"), (None, None)], ids=["serial", "port"])
def test_a_replugged_adapter_is_found_and_repainted_unasked(ledglyph, usb, made, serials):
    for serial in serials:
        usb.add(serial=serial)
    process = follow(ledglyph, usb, made, "1/2")

    usb.unplug()
    wait_until(lambda: len(usb.calls("get_device_list")) >= 2)
    usb.replug()
    wait_until(lambda: len(frame_writes(usb)) == 2)
    display = usb.display(PART)
    assert_shows(display, made.picture())
    assert display.resets == 1
    assert claimed(usb) == {0}
    process.communicate(timeout=DEADLINE_S)
    assert process.returncode == 0


def test_an_adapter_that_stalls_for_good_ends_the_command(ledglyph, usb, made):
    usb.add()
    process = follow(ledglyph, usb, made, "auto")
    usb.stall()
    _, message = process.communicate(b"zyxwvuts\n", DEADLINE_S)
    assert process.returncode == 1
    assert b"no reply" in message
