/* A pipe that is readable from when it is rung until it is cleared. Unlike a condition variable,
 * it can be waited for on a monotonic clock on every system. */
#ifndef LEDGLYPH_BELL_H
#define LEDGLYPH_BELL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int reader, writer; /* -1 until it is open */
} Bell;

bool bell_open(Bell *bell); /* sets errno if it fails */
void bell_close(const Bell *bell);
void bell_ring(const Bell *bell);
void bell_clear(const Bell *bell);

/* Returns at the deadline, or clears the bell when it rings. */
void bell_wait(const Bell *bell, int64_t deadline_ns);

#endif
