"""Turns MPSSE bytes into timed pin levels, at the fastest that an FTDI chip may run them."""

PIN_WRITE_NS = 50
CLOCK, DATA = 1, 2
FLOATING = 0xFFFF  # A pin that nothing drives floats high.

# The bits of a shift opcode.
WRITE_FALLING, BIT_MODE, LSB_FIRST, WRITE, READ = 0x01, 0x02, 0x08, 0x10, 0x20

# The other opcodes, with the number of argument bytes that each takes.
BASIC_OPCODES = {0x80: 2, 0x81: 0, 0x82: 2, 0x83: 0, 0x84: 0, 0x85: 0, 0x86: 2, 0x87: 0}
H_OPCODES = {0x8A: 0, 0x8B: 0, 0x8C: 0, 0x8D: 0, 0x8E: 1, 0x8F: 2, 0x96: 0, 0x97: 0}
ECHO_OPCODES = {0xAA, 0xAB}  # Bad on purpose, to get a reply.


class Mpsse:
    """Drives `wires`, which has set_levels(time_ns, levels) and a list called `broken`."""

    def __init__(self, wires, chip="ft232h"):
        self.wires = wires
        self.time_ns = 0
        self.opcodes = dict(BASIC_OPCODES)
        # Another tool may have left any setting, so each must be made before the first clock.
        self.required = {0x85, 0x86}
        self.pin_mask = 0x0FFF
        if chip != "ft2232d":
            self.opcodes.update(H_OPCODES)
            self.required |= {0x8A, 0x8D, 0x97}
            self.pin_mask = 0x00FF if chip.startswith("ft423") else 0xFFFF
        if chip in ("ft232h", "ft232hp", "ft233hp"):
            self.opcodes[0x9E] = 2
            self.required.add(0x9E)
        self.base_hz = 12e6
        self.divisor = 0
        self.values = self.outputs = 0
        self.pending = b""

    @property
    def clock_hz(self):
        return self.base_hz / (2 * (1 + self.divisor))

    def release(self):
        """A change of bit mode: the pins float, and a half-received command is forgotten."""
        self.pending = b""
        self.outputs = 0
        self.time_ns += 125_000  # A control transfer takes a microframe at least.
        self._drive(125_000)

    def feed(self, data):
        """Runs the whole commands in data, and keeps the rest for the next call."""
        data = self.pending + data
        start = 0
        while start < len(data):
            end = start + self._length(data[start:start + 3])
            if end > len(data):
                break
            self._run(data[start], data[start + 1:end])
            start = end
        self.pending = data[start:]

    def _length(self, head):
        opcode = head[0]
        if not 0x10 <= opcode < 0x40:
            return 1 + self.opcodes.get(opcode, 0)
        if opcode & BIT_MODE:
            return 3 if opcode & WRITE else 2
        return 3 + (_count(head[1:]) if opcode & WRITE else 0)

    def _run(self, opcode, arguments):
        self.required.discard(opcode)
        if 0x10 <= opcode < 0x40:
            self._shift(opcode, arguments)
        elif opcode not in self.opcodes:
            if opcode not in ECHO_OPCODES:
                self.wires.broken.append(f"this chip has no opcode {opcode:02X}")
        elif opcode in (0x80, 0x82):
            shift = 0 if opcode == 0x80 else 8
            others = ~(0xFF << shift)
            self.values = self.values & others | arguments[0] << shift
            self.outputs = (self.outputs & others | arguments[1] << shift) & self.pin_mask
            self._drive(PIN_WRITE_NS)
        elif opcode == 0x86:
            self.divisor = _count(arguments) - 1
        elif opcode in (0x8A, 0x8B):
            self.base_hz = 60e6 if opcode == 0x8A else 12e6
        elif opcode in (0x8E, 0x8F):
            self._pulse([None] * (_count(arguments) * (8 if opcode == 0x8F else 1)))
        elif opcode in (0x84, 0x8C, 0x96) or (opcode == 0x9E and any(arguments)):
            self.wires.broken.append(f"opcode {opcode:02X} turns on a mode that no display takes")

    def _shift(self, opcode, arguments):
        if opcode & BIT_MODE:
            count, payload = _count(arguments[:1]), arguments[1:]
        else:
            count, payload = 8 * _count(arguments[:2]), arguments[2:]
        if not opcode & WRITE:
            self._pulse([None] * count)
            return
        if not opcode & WRITE_FALLING:
            self.wires.broken.append(f"opcode {opcode:02X} moves the data on the rising edge")
        order = range(8) if opcode & LSB_FIRST else range(7, -1, -1)
        self._pulse([byte >> bit & 1 for byte in payload for bit in order][:count])

    def _pulse(self, bits):
        """One clock pulse for each bit; None leaves the data pin as it is."""
        for opcode in sorted(self.required):
            self.wires.broken.append(f"the clock ran before set-up opcode {opcode:02X}")
        self.required.clear()
        if self.values & CLOCK:
            self.wires.broken.append("the clock does not idle low")
        half_ns = 5e8 / self.clock_hz
        for bit in bits:
            if bit is not None:
                self.values = self.values & ~DATA | bit * DATA
            self.values &= ~CLOCK
            self._drive(half_ns)
            self.values |= CLOCK
            self._drive(half_ns)
        self.values &= ~CLOCK
        self._drive(0)

    def _drive(self, duration_ns):
        self.wires.set_levels(self.time_ns, (self.values | ~self.outputs) & FLOATING)
        self.time_ns += duration_ns


def _count(field):
    """MPSSE gives a count as one less than it is, low byte first."""
    return int.from_bytes(field, "little") + 1
