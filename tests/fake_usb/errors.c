/* libusb's names for its errors. */
#include <libusb.h>
#include <stddef.h>

#define ERROR(code, text)                                                                          \
    {                                                                                              \
        code, #code, text                                                                          \
    }

static const struct {
    int code;
    const char *name, *text;
} errors[] = {
    ERROR(LIBUSB_SUCCESS, "Success"),
    ERROR(LIBUSB_ERROR_IO, "Input/Output Error"),
    ERROR(LIBUSB_ERROR_INVALID_PARAM, "Invalid parameter"),
    ERROR(LIBUSB_ERROR_ACCESS, "Access denied"),
    ERROR(LIBUSB_ERROR_NO_DEVICE, "No such device"),
    ERROR(LIBUSB_ERROR_NOT_FOUND, "Entity not found"),
    ERROR(LIBUSB_ERROR_BUSY, "Resource busy"),
    ERROR(LIBUSB_ERROR_TIMEOUT, "Operation timed out"),
    ERROR(LIBUSB_ERROR_OVERFLOW, "Overflow"),
    ERROR(LIBUSB_ERROR_PIPE, "Pipe error"),
    ERROR(LIBUSB_ERROR_OTHER, "Other error"),
};

static size_t find_error(int code)
{
    size_t i = 0;
    while (errors[i].code != code && errors[i].code != LIBUSB_ERROR_OTHER)
        i++;
    return i;
}

const char *libusb_error_name(int errcode)
{
    return errors[find_error(errcode)].name;
}

const char *libusb_strerror(int errcode)
{
    return errors[find_error(errcode)].text;
}
