"""The peer: shows a picture on an SCD558x with pyftdi's SPI port, on ledglyph's default wiring.

Each argument is a row of the picture, as `ledglyph show` prints it, so it has no font to read.
"""

import sys

from pyftdi.spi import SpiController

RST = 1 << 5
CLEAR, BRIGHTNESS_53, ADDRESS = 0xC0, 0xF1, 0xA0


def main():
    words = [CLEAR, BRIGHTNESS_53]
    for digit, rows in enumerate(zip(*(line.split() for line in sys.argv[1:]))):
        words.append(ADDRESS | digit)
        words += [y << 5 | int(row.replace("#", "1").replace(".", "0"), 2)
                  for y, row in enumerate(rows)]

    controller = SpiController(cs_count=1)
    controller.configure("ftdi://ftdi:232h/1")
    port = controller.get_port(cs=0, freq=1e6, mode=0)
    gpio = controller.get_gpio()
    gpio.set_direction(RST, RST)
    gpio.write(0)
    gpio.write(RST)
    for word in words:
        # LOAD must rise after each byte, and the part takes the low bit first.
        port.write([int(f"{word:08b}"[::-1], 2)])
    controller.close(freeze=True)


if __name__ == "__main__":
    main()
