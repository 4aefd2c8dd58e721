"""PNG files and font sheets, made and taken apart with zlib alone."""

import struct
import zlib

SIGNATURE = b"\x89PNG\r\n\x1a\n"
GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
# The left, the top and the two steps of each pass of an interlaced file.
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def join(chunks):
    return SIGNATURE + b"".join(
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        for kind, body in chunks)


def split(data):
    chunks, at = [], len(SIGNATURE)
    while at < len(data):
        size, kind = struct.unpack_from(">I4s", data, at)
        chunks.append((kind, data[at + 8:at + 8 + size]))
        at += size + 12
    return chunks


def encode(pixels, kind=RGB, depth=8, interlaced=False, chunks=()):
    """Pixels are rows of tuples of samples."""
    bits = {pixel: "".join(f"{sample:0{depth}b}" for sample in pixel)
            for pixel in set().union(*pixels)}
    data = bytearray()
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for row in pixels[top::down]:
            line = "".join(map(bits.get, row[left::across]))
            line += "0" * (-len(line) % 8)
            data += b"\0" + int(line, 2).to_bytes(len(line) // 8, "big") if line else b""
    header = struct.pack(">IIBBBBB", len(pixels[0]), len(pixels), depth, kind, 0, 0, interlaced)
    return join([(b"IHDR", header), *chunks, (b"IDAT", zlib.compress(data)), (b"IEND", b"")])


def decode(data):
    """The RGB pixels of an unfiltered palette image of 8 bits."""
    chunks = split(data)
    width, _, depth, kind = struct.unpack_from(">IIBB", chunks[0][1])
    palette = list(struct.iter_unpack("3B", dict(chunks)[b"PLTE"]))
    raw = zlib.decompress(b"".join(body for name, body in chunks if name == b"IDAT"))
    assert (depth, kind) == (8, PALETTE) and not any(raw[::width + 1])
    return [[palette[index] for index in raw[at + 1:at + 1 + width]]
            for at in range(0, len(raw), width + 1)]


def sheet(cells, columns, ink=(0, 0, 0), paper=(255, 255, 255), scale=1, gap=0, margin=0,
          lines=None, frame=0):
    """The pixels of a grid. A cell is rows of # and ., or None for one in the colour of the lines.

    The gaps and the frame have that colour too, and are in pixels, as the margin round them is.
    """
    lines = lines or paper
    first = next(cell for cell in cells if cell)
    width, height = len(first[0]) * scale, len(first) * scale
    across = columns * (width + gap) - gap + 2 * frame
    down = -(-len(cells) // columns) * (height + gap) - gap + 2 * frame
    pixels = [[lines] * across for _ in range(down)]
    for index, cell in enumerate(cells):
        left = frame + index % columns * (width + gap)
        top = frame + index // columns * (height + gap)
        for y in range(height if cell else 0):
            pixels[top + y][left:left + width] = [
                ink if cell[y // scale][x // scale] == "#" else paper for x in range(width)]
    edge = [[paper] * (across + 2 * margin) for _ in range(margin)]
    return edge + [[paper] * margin + row + [paper] * margin for row in pixels] + edge
