"""Dot patterns from the datasheets' worked examples, and pictures and files made of them."""

from display import side_by_side

# SCD558x, "Data Contents for the Word Displays": each row's byte, opcode included.
SCD_WIRE = {
    "D": "1E 31 51 71 9E",
    "I": "0E 24 44 64 8E",
    "S": "0F 30 4E 61 9E",
    "P": "1E 31 5E 70 90",
    "L": "10 30 50 70 9F",
    "A": "04 2A 5F 71 91",
}
# SCE578x, "Data Contents for the Word ABCDEFGH".
SCE_WIRE = {
    "A": "04 0A 11 1F 11 11 11",
    "B": "1F 11 11 1E 11 11 1F",
}


def rows_of(wire):
    """A digit's picture from its row bytes, in which D4 is the left dot."""
    return [f"{byte & 0x1F:05b}".translate(str.maketrans("01", ".#"))
            for byte in bytes.fromhex(wire)]


def picture(text, wire=SCD_WIRE, digits=8):
    """The lines that show text from the left of a display."""
    dark = "00" * len(bytes.fromhex(wire["A"]))
    return side_by_side(rows_of(dark if letter == " " else wire[letter])
                        for letter in text.ljust(digits))


def frames(output):
    """The pictures in what was printed into a pipe."""
    return [frame.split("\n") for frame in output.removesuffix("\n").split("\n\n")]


def yaff(glyphs, **properties):
    """A file's text. Glyphs map a label to rows; each property is a key after "ledglyph."."""
    lines = ["yaff: 1.0", *(f"ledglyph.{key}: {value}" for key, value in properties.items())]
    for label, rows in glyphs.items():
        lines += ["", f"{label}:", *("    " + row.replace("#", "@") for row in rows)]
    return "\n".join(lines) + "\n"
