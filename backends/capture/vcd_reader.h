/* Reads a Value Change Dump into a transcript, as its text comes. */
#ifndef LEDGLYPH_VCD_READER_H
#define LEDGLYPH_VCD_READER_H

#include "backends/capture/probes.h"

typedef struct VcdReader VcdReader;

/* Whether a file's first word is one that a VCD begins with. */
bool vcd_reader_recognises(const char *start);

/* Borrows the probes and the transcript. `line` is the number of the first that it will get. */
VcdReader *vcd_reader_new(Probes *probes, Transcript *transcript, uint64_t line);
void vcd_reader_free(VcdReader *reader);
bool vcd_reader_feed(VcdReader *reader, const char *text, size_t size, Error *error);
bool vcd_reader_finish(VcdReader *reader, Error *error);

#endif
