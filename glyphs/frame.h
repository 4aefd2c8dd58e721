/* The dots of one digit, and of a whole display. */
#ifndef LEDGLYPH_FRAME_H
#define LEDGLYPH_FRAME_H

#include <stdbool.h>
#include <stdint.h>

enum { CELL_WIDTH = 5, CELL_HEIGHT_MAX = 8, CELL_ROW_MASK = 0x1F, FRAME_DIGITS_MAX = 256 };

/* Row 0 is the top, and bit 4 the left dot. Rows below the part's height are zero. */
typedef struct {
    uint8_t rows[CELL_HEIGHT_MAX];
} Cell;

typedef struct {
    uint16_t digits;
    uint8_t height;
    Cell cells[FRAME_DIGITS_MAX];
} Frame;

/* How far a display is turned clockwise, in degrees. */
typedef enum { ROTATION_0, ROTATION_90 = 90, ROTATION_180 = 180, ROTATION_270 = 270 } Rotation;

bool cell_dot(const Cell *cell, int x, int y);
void cell_set_dot(Cell *cell, int x, int y, bool lit);
uint8_t cell_count(const Cell *cell);
bool cell_equal(const Cell *a, const Cell *b);

/* Bit 0 of a column is its top dot. */
uint8_t cell_column(const Cell *cell, int x);
void cell_set_column(Cell *cell, int x, uint8_t column, uint8_t height);

/* Turns the dots clockwise. Quarter turns are for a height of 5. */
Cell cell_turned(const Cell *cell, uint8_t height, Rotation rotation);
Rotation rotation_inverse(Rotation rotation);

/* The number of lit dots in `count` digits from `first` on. */
uint16_t frame_count(const Frame *frame, uint16_t first, uint16_t count);

#endif
