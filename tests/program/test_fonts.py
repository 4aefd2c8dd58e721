"""What the bundled fonts hold, seen as a user sees it."""

import unicodedata

import pytest

from patterns import frames

pytestmark = pytest.mark.parametrize("part, height", [("SCD5583A", 5), ("SCE5783", 7),
                                                      ("MSGK60", 8)])


def span(first, last):
    return [chr(code) for code in range(first, last + 1) if unicodedata.name(chr(code), "")]


LETTERS = [letter for letter in span(0xC0, 0xFF) if letter.isalpha()]
HALF_KANA = span(0xFF61, 0xFF9D)
ICONS = "battery battery-empty battery-low battery-half battery-high bell lock tick heart".split()


@pytest.fixture
def dots(ledglyph, part, height):
    """The rows of each text's first digit. A text that needs a stand-in fails."""
    def look(texts):
        result = ledglyph("show", "-p", part, "-b", 10, "-", stdin="\n".join(texts) + "\n")
        assert result.stderr == ""
        shown = [tuple(row[:5] for row in frame) for frame in frames(result.stdout)]
        assert {len(rows) for rows in shown} == {height}
        return shown

    return look


def test_every_promised_character_has_dots(dots):
    wanted = [*span(0x21, 0x7E), *span(0xA1, 0xFF), *span(0x391, 0x3A9), *span(0x3B1, 0x3C9),
              *"€\u2126‰℃≤≥√∞←↑→↓", *span(0x2580, 0x2590), *HALF_KANA,
              *(f"{{{name}}}" for name in ICONS)]
    shown = dots(wanted)
    assert len(shown) == len(wanted)
    assert [text for text, rows in zip(wanted, shown) if "#" not in "".join(rows)] == []


def test_no_two_letters_digits_or_icons_look_the_same(dots):
    texts = [*span(0x21, 0x7E), *LETTERS, *(f"{{{name}}}" for name in ICONS)]
    assert len(set(dots(texts))) == len(texts)


def test_katakana_has_both_widths(dots):
    assert dots(unicodedata.normalize("NFKC", kana) for kana in HALF_KANA) == dots(HALF_KANA)


def test_a_voiced_kana_is_its_base_and_its_mark(ledglyph, part, height):
    full, half = (ledglyph("show", "-p", part, text) for text in ("ガパ", "ｶﾞﾊﾟ"))
    assert (full.stdout, full.stderr) == (half.stdout, "")


def test_the_bar_graphs_rise_a_step_at_a_time(dots, height):
    assert dots(f"{{hbar-{n}}}" for n in range(1, 6)) == [
        (("#" * n).ljust(5, "."),) * height for n in range(1, 6)]
    assert dots(f"{{vbar-{n}}}" for n in range(1, height + 1)) == [
        (".....",) * (height - n) + ("#####",) * n for n in range(1, height + 1)]
