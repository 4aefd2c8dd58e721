"""The model that judges the program is itself held to the datasheets' examples and limits."""

import pytest

from display import Display

CLK, DATA, STROBE, RS, RST = 0x01, 0x02, 0x08, 0x10, 0x20
IDLE = STROBE | RST


def pins(levels, times=1):
    return bytes([0x80, levels, 0xFB]) * times


def set_up(divisor=29, idle=IDLE):
    """1 MHz by default, then a reset of 600 ns."""
    return (bytes.fromhex("85 8A 97 8D 9E 00 00 86") + bytes([divisor, 0])
            + pins(idle) + pins(idle & ~RST, 12) + pins(idle))


def load(text, gap=12, idle=IDLE, strobe=STROBE):
    return b"".join(pins(idle & ~strobe) + bytes([0x1B, 7, byte]) + pins(idle, gap)
                    for byte in bytes.fromhex(text))


def hcms(text, rs=0):
    data = bytes.fromhex(text)
    return (pins(IDLE | rs) + pins(RST | rs) + b"\x11" + (len(data) - 1).to_bytes(2, "little")
            + data + pins(IDLE | rs))


def test_scd558x_example_starts_displays():
    text = "C0 F0 B0 1E 31 51 71 9E B1 0E 24 44 64 8E B2 0F 30 4E 61 9E"
    display = Display("SCD5583A").feed(set_up() + load(text))
    assert [row[:23] for row in display.picture] == [
        "####. .###. .#### .....",
        "#...# ..#.. #.... .....",
        "#...# ..#.. .###. .....",
        "#...# ..#.. ....# .....",
        "####. .###. ####. .....",
    ]
    assert display.data == bytes.fromhex(text)
    assert (display.controls, display.brightness, display.broken) == ([0xF0], [100], [])


def test_sce578x_example_starts_with_a():
    display = Display("SCE5780").feed(set_up() + load("C0 E0 A0 04 0A 11 1F 11 11 11"))
    assert display.digits[0] == ["..#..", ".#.#.", "#...#", "#####", "#...#", "#...#", "#...#"]
    assert display.broken == []


def test_msgk60_example_is_k():
    stream = set_up(divisor=59) + load("C0 E0 A0 11 12 14 18 A1 18 14 12 11", gap=77)
    display = Display("MSGK60").feed(stream)
    assert display.picture == ["#...#", "#..#.", "#.#..", "##...",
                               "##...", "#.#..", "#..#.", "#...#"]
    assert display.broken == []


def test_hcms_example_control_word_is_73_percent_of_60():
    stream = set_up() + hcms("01 02 04 08 40" + " 00" * 15) + hcms(f"{0b1001101:02X}", RS)
    display = Display("HCMS-3902").feed(stream)
    assert display.digits[0] == ["#....", ".#...", "..#..", "...#.", ".....", ".....", "....#"]
    assert display.brightness == [pytest.approx(73 * 0.60)]
    assert (display.broken, display.flashed) == ([], False)


def test_hcms_woken_before_its_dots_shows_noise():
    display = Display("HCMS-3902").feed(set_up() + hcms("4D", RS))
    assert display.flashed
    assert display.digits[0][0] == "?????"


def test_hcms_control_word_reaches_one_ic_until_the_chain_is_simultaneous():
    display = Display("HCMS-3977").feed(set_up() + hcms("4D", RS))
    assert display.controls == [0x00, 0x4D]
    assert display.feed(hcms("81 81", RS) + hcms("7F", RS)).controls == [0x7F, 0x7F]


def test_hcms_goes_dark_when_the_adapter_lets_blank_float():
    display = Display("HCMS-3902").feed(set_up() + hcms("01" * 20) + hcms("4D", RS))
    assert display.digits[0][0] == "#####"
    display.mpsse.release()
    assert display.digits[0][0] == "....."


def test_each_load_line_reaches_its_own_package():
    idle = IDLE | 0x80
    stream = set_up(idle=idle) + load("C0 F1 A0 1F", idle=idle, strobe=0x80)
    display = Display("SCDQ5542P", modules=2, pins="load=AD3+AD7").feed(stream)
    assert display.picture[0] == "????? ????? ????? ????? ##### ..... ..... ....."
    assert display.controls == [None, 0xF1]


def test_wire_time_and_commands_split_between_writes():
    display = Display("SCD5583A").feed(set_up())
    before = display.wire_ns
    for byte in load("C0"):
        display.feed(bytes([byte]))
    assert display.data == b"\xC0"
    assert display.wire_ns - before == 50 + 8 * 1000 + 12 * 50


FULL_DIGITS = " ".join(f"A{digit} 1F 3F 5F 7F 9F" for digit in range(6))
BROKEN = [
    ("time between loads", "SCD5583A", set_up() + load("C0 F0", gap=11)),
    ("clock period", "SCD5583A", set_up(divisor=4) + load("C0")),
    ("total write time", "MSGK60", set_up(divisor=59) + load("C0 E0", gap=76)),
    ("reset", "SCD5583A", set_up() + pins(STROBE, 11) + pins(IDLE)),
    ("7 bits", "SCD5583A", set_up() + pins(RST) + b"\x1B\x06\x00" + pins(IDLE)),
    ("power", "SCD5583A", set_up() + load(FULL_DIGITS)),
    ("reaches no row", "MSGK60", set_up(divisor=59) + load("A0 01 01 01 01 01", gap=77)),
    ("clock period", "HCMS-3902", set_up(divisor=6) + hcms("00")),
    ("RS set-up", "HCMS-3902", set_up() + pins(RST | RS)),
    ("data set-up", "HCMS-3902", set_up() + pins(RST, 3) + pins(RST | CLK | DATA)),
    ("power", "HCMS-3902", set_up() + hcms("7F" * 20) + hcms("7F", RS)),
    ("set-up opcode 85", "HCMS-3902", set_up()[1:] + hcms("00")),
]


@pytest.mark.parametrize("rule, part, stream", BROKEN, ids=[f"{b[1]} {b[0]}" for b in BROKEN])
def test_a_broken_rule_is_reported(rule, part, stream):
    broken = Display(part).feed(stream).broken
    assert broken
    assert all(rule in line for line in broken), broken


def test_the_ft2232d_lacks_the_h_chips_opcodes():
    assert Display("SCD5583A", chip="ft2232d").feed(b"\x8A").broken == [
        "this chip has no opcode 8A"]
