/* The fixed bytes of the two protocols. Those that differ by family are in the part table. */
#ifndef LEDGLYPH_OPCODES_H
#define LEDGLYPH_OPCODES_H

/* A LOAD byte is a three-bit opcode over five bits of dots, address or control. */
enum {
    LOAD_OPCODE_SHIFT = 5,
    LOAD_OPCODE_ADDRESS = 5,
    LOAD_OPCODE_CLEAR = 6,
    LOAD_OPCODE_CONTROL = 7,
    LOAD_CLEAR = LOAD_OPCODE_CLEAR << LOAD_OPCODE_SHIFT,
};

/* Bit 7 of an HCMS control word picks word 1, whose bit 0 ties DOUT to DIN. */
enum { HCMS_WORD_1 = 0x80, HCMS_SIMULTANEOUS = 0x01 };

#endif
