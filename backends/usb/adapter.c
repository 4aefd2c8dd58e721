/* The FTDI sink: brings an adapter's MPSSE up with libftdi, and sends packets to it. */
#include "backends/usb/adapter.h"

#include <errno.h>
#include <ftdi.h>
#include <limits.h>
#include <stdlib.h>

#include "backends/usb/choice.h"
#include "backends/usb/monotonic.h"
#include "glyphs/base/memory.h"

enum {
    PATIENCE_MS = 900, /* for any transfer, beyond its time on the wire */
    LATENCY_MS = 1,    /* how long the chip holds a read that has nothing to return */
    READS_MIN = 3,     /* whatever the deadline: an empty packet may be queued before the reply */
    BYTE_NS = 1000,    /* full-speed USB, or the slowest pin writes that are reported */
    COMMAND_FIFO_MAX = 4096,
};

/* The MPSSE answers an opcode that it does not know with FA and that opcode. */
enum { ECHO_OPCODE = 0xAA, ECHO_MARK = 0xFA };

/* What ftdi_usb_open_dev returns. */
enum { OPEN_CANNOT_OPEN = -4, OPEN_CANNOT_CLAIM = -5, OPEN_CANNOT_DETACH = -8 };

/* The steps below return 0, a libusb error code or this. */
enum { NO_REPLY = 1 };

typedef struct {
    Sink sink;
    struct ftdi_context *ftdi;
    AdapterIdentity identity;
    int64_t idle_ns; /* when the chip should have run all that it was sent */
    bool unplugged, drained;
    bool in_step; /* false after a failure, which may have cut a command in two */
} Adapter;

static bool report(Adapter *adapter, int code, Error *error)
{
    adapter->in_step = code == 0;
    adapter->unplugged = code == LIBUSB_ERROR_NO_DEVICE;
    if (code == NO_REPLY) {
        error_set(error, ERROR_FAILED, "no reply from the MPSSE of the %s", adapter->identity.name);
        error_add_line(error, "Unplug it and plug it in again, and check that its EEPROM does not "
                              "select a FIFO mode.");
    } else if (code != 0) {
        device_explain(&adapter->identity, code, error);
    }
    return code == 0;
}

/* When to give up on a transfer that is queued behind all that was sent. */
static int64_t deadline_of(const Adapter *adapter)
{
    const int64_t now = monotonic_ns();
    return (adapter->idle_ns > now ? adapter->idle_ns : now) + PATIENCE_MS * NS_PER_MS;
}

/* libftdi keeps the cause of a failed request to itself, so judge by how long it took. */
static int cause_since(int64_t start_ns)
{
    return monotonic_ns() - start_ns > PATIENCE_MS / 2 * NS_PER_MS ? LIBUSB_ERROR_TIMEOUT
                                                                   : LIBUSB_ERROR_IO;
}

static int clamped(size_t size)
{
    return size > INT_MAX ? INT_MAX : (int)size;
}

/* Not ftdi_write_data, which cannot tell a time-out from an unplug, and never returns if the
 * writes succeed but take nothing. */
static int send_bytes(Adapter *adapter, const uint8_t *bytes, size_t size, int64_t deadline_ns)
{
    const struct ftdi_context *ftdi = adapter->ftdi;
    while (size > 0) {
        /* To libusb, 0 ms is for ever. */
        const int left_ms = monotonic_ms_until(deadline_ns);
        if (left_ms == 0)
            return LIBUSB_ERROR_TIMEOUT;
        /* libusb has one function for both directions, so its buffer is not const. */
        int sent = 0;
        const int code = libusb_bulk_transfer(ftdi->usb_dev, (unsigned char)ftdi->in_ep,
                                              (unsigned char *)(uintptr_t)bytes, clamped(size),
                                              &sent, (unsigned)left_ms);
        /* A transfer that timed out may have moved some of its bytes, or even all. */
        if (code < 0 && !(code == LIBUSB_ERROR_TIMEOUT && sent > 0))
            return code;
        bytes += sent;
        size -= (size_t)sent;
    }
    return 0;
}

static int receive_bytes(Adapter *adapter, uint8_t *bytes, size_t size, int64_t deadline_ns)
{
    for (unsigned reads = 0; size > 0; reads++) {
        if (reads >= READS_MIN && monotonic_ns() >= deadline_ns)
            return NO_REPLY;
        const int count = ftdi_read_data(adapter->ftdi, bytes, clamped(size));
        if (count < 0)
            return count;
        bytes += count;
        size -= (size_t)count;
    }
    return 0;
}

/* An echo shows that the MPSSE is running, is between commands, and has run all before it.
 * An idle MPSSE answers at once, so a brief echo gets only the fewest reads. */
static int echo(Adapter *adapter, bool brief)
{
    static const uint8_t REQUEST[] = {ECHO_OPCODE, SEND_IMMEDIATE};
    const int64_t deadline_ns = deadline_of(adapter);
    int code = send_bytes(adapter, REQUEST, sizeof REQUEST, deadline_ns);
    if (code != 0)
        return code;

    uint8_t reply[2] = {0};
    code = receive_bytes(adapter, reply, sizeof reply, brief ? 0 : deadline_ns);
    if (code != 0)
        return code;
    return reply[0] == ECHO_MARK && reply[1] == ECHO_OPCODE ? 0 : NO_REPLY;
}

/* A change of bit mode lets the pins float, which darkens an HCMS, so it is the last resort. */
static int start_mpsse(Adapter *adapter)
{
    struct ftdi_context *ftdi = adapter->ftdi;
    const int64_t start_ns = monotonic_ns();
    adapter->idle_ns = start_ns;
    if (ftdi_set_latency_timer(ftdi, LATENCY_MS) < 0 || ftdi_tcioflush(ftdi) < 0)
        return cause_since(start_ns);
    const int code = echo(adapter, true);
    if (code != NO_REPLY)
        return code;

    if (ftdi_set_bitmode(ftdi, 0, BITMODE_RESET) < 0 ||
        ftdi_set_bitmode(ftdi, 0, BITMODE_MPSSE) < 0 || ftdi_tcioflush(ftdi) < 0)
        return cause_since(start_ns);
    return echo(adapter, false);
}

/* A write ends when its last byte is in the chip's FIFO, so at a slow clock the next one waits
 * for earlier packets too: for as many as the FIFO can hold. */
static void expect_packet(Adapter *adapter, const Packet *packet)
{
    const int64_t now = monotonic_ns();
    const int64_t own_ns = (int64_t)(packet->wire_ns + packet->size * BYTE_NS);
    const int64_t most_ns = own_ns * (int64_t)(COMMAND_FIFO_MAX / (packet->size + 1) + 1);
    const int64_t backlog_ns = adapter->idle_ns > now ? adapter->idle_ns - now : 0;
    adapter->idle_ns = now + own_ns + (backlog_ns < most_ns ? backlog_ns : most_ns);
}

static bool adapter_write(Sink *sink, const Packet *packet, Error *error)
{
    Adapter *adapter = (Adapter *)sink;
    if (!adapter->in_step && !report(adapter, start_mpsse(adapter), error))
        return false;

    adapter->drained = false;
    expect_packet(adapter, packet);
    const int64_t deadline_ns = deadline_of(adapter);
    int code = send_bytes(adapter, packet->mpsse, packet->size, deadline_ns);
    if (code == 0)
        code = receive_bytes(adapter, packet->reply, packet->reply_size, deadline_ns);
    return report(adapter, code, error);
}

/* Leaves the bit mode as it is and the kernel's driver off, so that the pins stay driven. */
static void adapter_free(Adapter *adapter)
{
    ftdi_usb_close(adapter->ftdi);
    ftdi_free(adapter->ftdi);
    free(adapter);
}

bool adapter_drain(Sink *sink, Error *error)
{
    Adapter *adapter = (Adapter *)sink;
    adapter->drained = adapter->drained || report(adapter, echo(adapter, false), error);
    return adapter->drained;
}

static bool adapter_close(Sink *sink, Error *error)
{
    Adapter *adapter = (Adapter *)sink;
    /* A failure has been reported already, and an echo after it would only time out too. */
    const bool drained = !adapter->in_step || adapter_drain(sink, error);
    adapter_free(adapter);
    return drained;
}

static int claim(Adapter *adapter, const Device *device, Channel channel)
{
    struct ftdi_context *ftdi = adapter->ftdi;
    ftdi->usb_read_timeout = PATIENCE_MS;
    ftdi->usb_write_timeout = PATIENCE_MS;
    ftdi_set_interface(ftdi, channel == CHANNEL_B ? INTERFACE_B : INTERFACE_A);

    const int64_t start_ns = monotonic_ns();
    errno = 0; /* libftdi takes a stale EPERM for its own */
    int code;
    switch (ftdi_usb_open_dev(ftdi, device->usb)) {
    case 0:
        code = start_mpsse(adapter);
        break;
    case OPEN_CANNOT_OPEN:
        return device_find_cause(device);
    case OPEN_CANNOT_CLAIM:
        return device_find_claim_cause(device, channel);
    case OPEN_CANNOT_DETACH:
        return LIBUSB_ERROR_ACCESS;
    default:
        code = cause_since(start_ns);
    }
    return code == LIBUSB_ERROR_IO ? device_find_cause(device) : code;
}

/* The serial number costs two requests, so it is read only if the adapter may have to be found
 * again, or named in an error. */
static bool take(Adapter *adapter, Devices *devices, Device *device, Channel channel, bool identify,
                 Error *error)
{
    if (identify && !device_examine(device)) {
        device_explain(&device->identity, device->trouble, error);
        return false;
    }
    const bool twinned = identify && devices_hold_twin(devices, &device->identity);
    const int code = claim(adapter, device, channel);
    if (code != 0 && code != LIBUSB_ERROR_TIMEOUT)
        device_examine(device);
    adapter->sink.chip = device->chip;
    adapter->identity = device->identity;
    adapter->identity.twinned = twinned;
    return report(adapter, code, error);
}

static bool find_and_take(Adapter *adapter, const Selector *selector, Channel channel,
                          bool identify, Error *error)
{
    Devices devices;
    if (!devices_list(adapter->ftdi->usb_ctx, &devices, error))
        return false;
    Device *device = choice_make(&devices, selector, channel, error);
    const bool taken = device && take(adapter, &devices, device, channel, identify, error);
    devices_free(&devices);
    return taken;
}

static Sink *open_selected(const Selector *selector, Channel channel, AdapterIdentity *lost,
                           Error *error)
{
    struct ftdi_context *ftdi = ftdi_new();
    if (!ftdi) {
        devices_explain_no_usb(error);
        return NULL;
    }

    Adapter *adapter = memory_new(1, sizeof *adapter);
    adapter->sink = (Sink){.write = adapter_write, .close = adapter_close};
    adapter->ftdi = ftdi;
    if (find_and_take(adapter, selector, channel, lost || selector->former, error))
        return &adapter->sink;
    if (lost && adapter->unplugged)
        *lost = adapter->identity;
    adapter_free(adapter);
    return NULL;
}

Sink *adapter_open(const char *selector, Channel channel, Error *error)
{
    return adapter_open_or_identify(selector, channel, NULL, error);
}

Sink *adapter_open_or_identify(const char *selector, Channel channel, AdapterIdentity *lost,
                               Error *error)
{
    Selector parsed;
    return selector_parse(selector, &parsed, error) ? open_selected(&parsed, channel, lost, error)
                                                    : NULL;
}

Sink *adapter_reopen(const AdapterIdentity *identity, Channel channel, Error *error)
{
    const Selector selector = selector_for(identity);
    return open_selected(&selector, channel, NULL, error);
}

const AdapterIdentity *adapter_identity(const Sink *sink)
{
    return &((const Adapter *)sink)->identity;
}

bool adapter_ping(Sink *sink, Error *error)
{
    Adapter *adapter = (Adapter *)sink;
    const struct ftdi_context *ftdi = adapter->ftdi;
    /* The request of ftdi_poll_modem_status, which would hide an unplug among other errors. */
    unsigned char status[2];
    const int code = libusb_control_transfer(
        ftdi->usb_dev, FTDI_DEVICE_IN_REQTYPE, SIO_POLL_MODEM_STATUS_REQUEST, 0,
        (uint16_t)ftdi->index, status, sizeof status, PATIENCE_MS);
    return code >= 0 || report(adapter, code, error);
}
