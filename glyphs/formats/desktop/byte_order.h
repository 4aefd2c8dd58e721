/* Whole numbers in the bytes of a binary file. */
#ifndef LEDGLYPH_BYTE_ORDER_H
#define LEDGLYPH_BYTE_ORDER_H

#include <stdint.h>

static inline uint32_t word_little(const uint8_t bytes[4])
{
    return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
}

static inline uint32_t word_big(const uint8_t bytes[4])
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

#endif
