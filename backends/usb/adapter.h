/* FTDI adapters: choosing one and opening it as a sink. */
#ifndef LEDGLYPH_ADAPTER_H
#define LEDGLYPH_ADAPTER_H

#include "backends/sink.h"

typedef enum { CHANNEL_A, CHANNEL_B } Channel;

/* Checks the form of an -a value, without touching USB. "none" is the caller's to handle. */
bool adapter_check_selector(const char *selector, Error *error);

/* Each way to fail has its own message, with the cure. */
Sink *adapter_open(const char *selector, Channel channel, Error *error);

enum { ADAPTER_SERIAL_SIZE = 128, ADAPTER_PORTS_MAX = 7, ADAPTER_PORT_SIZE = 32 };

/* What stays the same when an adapter is unplugged and put back, and its name for people. */
typedef struct {
    char name[96]; /* the chip, and its serial number or place */
    uint16_t vendor, product;
    char serial[ADAPTER_SERIAL_SIZE]; /* empty if it has none */
    uint8_t bus, port_count, ports[ADAPTER_PORTS_MAX];
    bool twinned; /* another adapter may have its serial number */
} AdapterIdentity;

/* As adapter_open, but also learns all of the identity, which adapter_reopen needs. If the adapter
 * was unplugged while it was being set up, it fills in `lost`, whose vendor is then not 0. */
Sink *adapter_open_or_identify(const char *selector, Channel channel, AdapterIdentity *lost,
                               Error *error);

/* Opens the same adapter again: at its port or, if its serial number is its own, at any. */
Sink *adapter_reopen(const AdapterIdentity *identity, Channel channel, Error *error);

/* These take only an adapter's sink. The ping asks if it is still there, and moves no pin. The
 * drain waits until the chip has run all that it was sent. */
const AdapterIdentity *adapter_identity(const Sink *sink);
bool adapter_ping(Sink *sink, Error *error);
bool adapter_drain(Sink *sink, Error *error);

#endif
