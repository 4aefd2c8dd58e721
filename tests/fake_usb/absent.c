/* Calls that libftdi or pyusb look up as they load, but that nothing under test makes. Making one
 * stops the program. libusb.h is left out so that one signature can serve for all. */
#include <stdio.h>
#include <stdlib.h>

#define ABSENT(name)                                                                               \
    void name(void)                                                                                \
    {                                                                                              \
        fputs("fake libusb: " #name " is not modelled\n", stderr);                                 \
        abort();                                                                                   \
    }

ABSENT(libusb_alloc_transfer)
ABSENT(libusb_cancel_transfer)
ABSENT(libusb_clear_halt)
ABSENT(libusb_free_transfer)
ABSENT(libusb_get_max_iso_packet_size)
ABSENT(libusb_get_parent)
ABSENT(libusb_handle_events)
ABSENT(libusb_handle_events_timeout)
ABSENT(libusb_handle_events_timeout_completed)
ABSENT(libusb_interrupt_transfer)
ABSENT(libusb_reset_device)
ABSENT(libusb_set_debug)
ABSENT(libusb_set_interface_alt_setting)
ABSENT(libusb_submit_transfer)
