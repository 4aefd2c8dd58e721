/* Lets one thread wake another. */
#include "backends/usb/bell.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "backends/usb/monotonic.h"
#include "glyphs/base/memory.h"

bool bell_open(Bell *bell)
{
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
    *bell = (Bell){.reader = ends[0], .writer = ends[1]};
    return true;
}

void bell_close(const Bell *bell)
{
    if (bell->reader >= 0) {
        close(bell->reader);
        close(bell->writer);
    }
}

void bell_ring(const Bell *bell)
{
    /* The write fails only if the pipe is full, and then the bell is ringing already. */
    const ssize_t written = write(bell->writer, "", 1);
    (void)written;
}

void bell_clear(const Bell *bell)
{
    char rings[256];
    while (read(bell->reader, rings, sizeof rings) == sizeof rings)
        continue;
}

void bell_wait(const Bell *bell, int64_t deadline_ns)
{
    struct pollfd waited = {.fd = bell->reader, .events = POLLIN};
    if (poll(&waited, 1, monotonic_ms_until(deadline_ns)) > 0)
        bell_clear(bell);
}
