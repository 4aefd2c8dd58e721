/* The dots of one digit, and of a whole display. */
#include "glyphs/frame.h"

#include <string.h>

bool cell_dot(const Cell *cell, int x, int y)
{
    return cell->rows[y] >> (CELL_WIDTH - 1 - x) & 1;
}

void cell_set_dot(Cell *cell, int x, int y, bool lit)
{
    const unsigned bit = 1U << (CELL_WIDTH - 1 - x);
    cell->rows[y] = (uint8_t)(lit ? cell->rows[y] | bit : cell->rows[y] & ~bit);
}

uint8_t cell_count(const Cell *cell)
{
    uint8_t count = 0;
    for (int y = 0; y < CELL_HEIGHT_MAX; y++)
        for (unsigned row = cell->rows[y]; row; row &= row - 1)
            count++;
    return count;
}

bool cell_equal(const Cell *a, const Cell *b)
{
    return !memcmp(a->rows, b->rows, sizeof a->rows);
}

uint8_t cell_column(const Cell *cell, int x)
{
    unsigned column = 0;
    for (int y = 0; y < CELL_HEIGHT_MAX; y++)
        column |= (unsigned)cell_dot(cell, x, y) << y;
    return (uint8_t)column;
}

void cell_set_column(Cell *cell, int x, uint8_t column, uint8_t height)
{
    for (int y = 0; y < height; y++)
        cell_set_dot(cell, x, y, column >> y & 1);
}

Cell cell_turned(const Cell *cell, uint8_t height, Rotation rotation)
{
    if (rotation == ROTATION_0)
        return *cell;
    Cell turned = {{0}};
    const int right = CELL_WIDTH - 1, bottom = height - 1;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < CELL_WIDTH; x++) {
            const bool lit = cell_dot(cell, x, y);
            if (rotation == ROTATION_180)
                cell_set_dot(&turned, right - x, bottom - y, lit);
            else if (rotation == ROTATION_90)
                cell_set_dot(&turned, bottom - y, x, lit);
            else
                cell_set_dot(&turned, y, right - x, lit);
        }
    }
    return turned;
}

Rotation rotation_inverse(Rotation rotation)
{
    return (Rotation)((360 - rotation) % 360);
}

uint16_t frame_count(const Frame *frame, uint16_t first, uint16_t count)
{
    uint16_t dots = 0;
    for (uint16_t i = first; i < first + count; i++)
        dots += cell_count(&frame->cells[i]);
    return dots;
}
