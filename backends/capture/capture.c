/* Tells a VCD from a hex dump by its start, and joins the stages that decode it. */
#include "backends/capture/capture.h"

#include <stdlib.h>
#include <string.h>

#include "backends/capture/hex_reader.h"
#include "backends/capture/summary.h"
#include "backends/capture/unpacker.h"
#include "backends/capture/vcd_reader.h"
#include "glyphs/base/memory.h"

enum { SNIFF_SIZE = 16 };

struct Capture {
    Unpacker *unpacker;
    Probes probes;
    Transcript transcript;
    Buffer start; /* from the first byte that is not white, until the format is known */
    uint64_t blank_lines;
    VcdReader *vcd;
    HexReader *hex;
};

static bool pass_on(Capture *capture, const char *text, size_t size, Error *error)
{
    return capture->vcd ? vcd_reader_feed(capture->vcd, text, size, error)
                        : hex_reader_feed(capture->hex, text, size, error);
}

static bool choose_reader(Capture *capture, Error *error)
{
    const char *start = buffer_text(&capture->start);
    const uint64_t line = capture->blank_lines + 1;
    if (!strncmp(start, "PK\3\4", 4))
        return FAIL(error, "this is a zip file, as a PulseView or Logic session is; export it as "
                           "VCD, or use 'sigrok-cli -i FILE -O vcd'");
    if (vcd_reader_recognises(start))
        capture->vcd = vcd_reader_new(&capture->probes, &capture->transcript, line);
    else if (capture->probes.list)
        return FAIL(error, "--signals names the wires of a VCD, and this is not one");
    else
        capture->hex = hex_reader_new(&capture->transcript, line);
    return pass_on(capture, start, capture->start.size, error);
}

static bool take_text(void *context, const char *text, size_t size, Error *error)
{
    Capture *capture = context;
    if (capture->vcd || capture->hex)
        return pass_on(capture, text, size, error);
    for (; size && !capture->start.size && *text && strchr(" \t\r\n", *text); text++, size--)
        capture->blank_lines += *text == '\n';
    buffer_add(&capture->start, text, size);
    return capture->start.size < SNIFF_SIZE || choose_reader(capture, error);
}

Capture *capture_new(const CaptureRequest *request, Error *error)
{
    Capture *capture = memory_new(1, sizeof *capture);
    capture->unpacker = unpacker_new(take_text, capture);
    transcript_open(&capture->transcript, request);
    if (probes_open(&capture->probes, request, error))
        return capture;
    capture_free(capture);
    return NULL;
}

void capture_free(Capture *capture)
{
    if (capture->vcd)
        vcd_reader_free(capture->vcd);
    if (capture->hex)
        hex_reader_free(capture->hex);
    buffer_free(&capture->start);
    probes_close(&capture->probes);
    transcript_close(&capture->transcript);
    unpacker_free(capture->unpacker);
    free(capture);
}

bool capture_feed(Capture *capture, const uint8_t *data, size_t size, Error *error)
{
    return unpacker_feed(capture->unpacker, data, size, error);
}

bool capture_finish(Capture *capture, CaptureResult *result, Error *error)
{
    if (!unpacker_finish(capture->unpacker, error))
        return false;
    if (!capture->start.size)
        return FAIL(error, "nothing to decode: it is empty");
    if (!capture->vcd && !capture->hex && !choose_reader(capture, error))
        return false;
    return (capture->vcd ? vcd_reader_finish(capture->vcd, error)
                         : hex_reader_finish(capture->hex, error)) &&
           summary_write(&capture->transcript, result, error);
}
