/* The sink of a dry run: each packet as words, hex, MPSSE bytes or a waveform. */
#include "backends/dump/dump.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/dump/vcd.h"
#include "glyphs/base/memory.h"

/* On every LOAD part, the bytes below this are rows, and the rest are addresses and controls. */
enum { FIRST_COMMAND = 0xA0 };

const char *const DUMP_FORMAT_NAMES[DUMP_FORMAT_COUNT] = {
    [DUMP_WORDS] = "words",
    [DUMP_HEX] = "hex",
    [DUMP_MPSSE] = "mpsse",
    [DUMP_VCD] = "vcd",
};

typedef struct {
    Sink sink;
    DumpFormat format;
    FILE *out;
    Buffer pending;
    Annotator annotator;
    Vcd *vcd;
} Dump;

static const uint8_t *bytes_of(const Words *words, const Word *word)
{
    return word->size > 0 ? words->bytes.data + word->start : NULL;
}

static void add_words(Annotator *annotator, const Words *words, Buffer *out)
{
    for (size_t i = 0; i < words->count; i++)
        annotator_add(annotator, &words->items[i], bytes_of(words, &words->items[i]), out);
}

static void add_hex(const Words *words, Buffer *out)
{
    bool line_open = false;
    for (size_t i = 0; i < words->count; i++) {
        const Word *word = &words->items[i];
        const uint8_t *bytes = bytes_of(words, word);
        if (!bytes)
            continue;
        if (line_open)
            buffer_byte(out, word->kind == WORD_LOAD && bytes[0] < FIRST_COMMAND ? ' ' : '\n');
        buffer_hex(out, bytes, word->size);
        line_open = true;
    }
    if (line_open)
        buffer_byte(out, '\n');
}

/* Flushes each time, so that a reader at the end of a pipe gets a frame when it is made. */
static bool flush(Dump *dump, Error *error)
{
    const size_t size = dump->pending.size;
    const bool written =
        fwrite(buffer_text(&dump->pending), 1, size, dump->out) == size && fflush(dump->out) == 0;
    const int cause = errno;
    buffer_truncate(&dump->pending, 0);
    return written || FAIL(error, "cannot write the dry run's output: %s", strerror(cause));
}

static bool dump_write(Sink *sink, const Packet *packet, Error *error)
{
    Dump *dump = (Dump *)sink;
    if (dump->format == DUMP_WORDS && packet->words)
        add_words(&dump->annotator, packet->words, &dump->pending);
    else if (dump->format == DUMP_HEX && packet->words)
        add_hex(packet->words, &dump->pending);
    else if (dump->format == DUMP_MPSSE)
        buffer_add(&dump->pending, packet->mpsse, packet->size);
    else if (dump->format == DUMP_VCD && !vcd_add(dump->vcd, packet, error))
        return false;
    return flush(dump, error);
}

static bool dump_close(Sink *sink, Error *error)
{
    Dump *dump = (Dump *)sink;
    if (dump->vcd)
        vcd_end(dump->vcd);
    const bool flushed = flush(dump, error);
    buffer_free(&dump->pending);
    free(dump);
    return flushed;
}

Sink *dump_open(DumpFormat format, const Panel *panel, FILE *out)
{
    Dump *dump = memory_new(1, sizeof *dump);
    dump->sink = (Sink){.chip = chip_default(), .write = dump_write, .close = dump_close};
    dump->format = format;
    dump->out = out;
    dump->annotator = annotator_for(panel);
    if (format == DUMP_VCD)
        dump->vcd = vcd_begin(dump->sink.chip, panel, &dump->pending);
    return &dump->sink;
}
