/* Where MPSSE bytes go: an adapter, a dump or the simulator. */
#ifndef LEDGLYPH_SINK_H
#define LEDGLYPH_SINK_H

#include "backends/chip.h"
#include "backends/words.h"

/* One update, which is one USB write. */
typedef struct {
    const Words *words; /* or NULL */
    const uint8_t *mpsse;
    size_t size;
    uint64_t wire_ns; /* the least time that it takes */
    uint8_t *reply;   /* room for what the commands read */
    size_t reply_size;
} Packet;

/* The first member of each kind of sink. */
typedef struct Sink Sink;
struct Sink {
    const Chip *chip;
    bool (*write)(Sink *sink, const Packet *packet, Error *error);
    /* Waits until what was written is on the wire, and frees the sink whatever the result. */
    bool (*close)(Sink *sink, Error *error);
};

#endif
