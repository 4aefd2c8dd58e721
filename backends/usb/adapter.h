/* FTDI adapters: choosing one and opening it as a sink. */
#ifndef LEDGLYPH_ADAPTER_H
#define LEDGLYPH_ADAPTER_H

#include "backends/sink.h"

typedef enum { CHANNEL_A, CHANNEL_B } Channel;

/* Checks the form of an -a value, without touching USB. "none" is the caller's to handle. */
bool adapter_check_selector(const char *selector, Error *error);

/* Each way to fail has its own message, with the cure. */
Sink *adapter_open(const char *selector, Channel channel, Error *error);

#endif
