/* A library for LD_PRELOAD, on Linux, that logs the steps of a save and spoils one of them.
 *
 * FAKE_DISK_FOLDER  a save starts when a file is created under this path, spelt as it is here
 * FAKE_DISK_LOG     gets a line for each step: "fsync file", "open folder"
 * FAKE_DISK_FAULT   KIND:STEP:VALUE, with steps counted from 1. `error` sets errno to VALUE,
 *                   `signal` sends that signal first, and `short` writes only VALUE bytes.
 */
#undef _FORTIFY_SOURCE /* which would define open too */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The editor keeps its recovery file from another thread, which is left alone. */
static _Thread_local int watched = -1;
static _Thread_local const char *role;
static _Thread_local long steps;

static bool is_in_folder(const char *path)
{
    const char *folder = getenv("FAKE_DISK_FOLDER");
    return folder && strncmp(path, folder, strlen(folder)) == 0;
}

/* The fault's value if it is of this kind and due at this step, or else -1. */
static long fault_value(const char *kind)
{
    const char *fault = getenv("FAKE_DISK_FAULT");
    if (!fault || strncmp(fault, kind, strlen(kind)) != 0)
        return -1;
    char *end;
    return strtol(fault + strlen(kind), &end, 10) == steps ? strtol(end + 1, NULL, 10) : -1;
}

static void log_step(const char *name, const char *what)
{
    const char *path = getenv("FAKE_DISK_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (!log || fprintf(log, "%s %s\n", name, what) < 0 || fclose(log) != 0)
        abort();
}

/* Begins a step. If it is to fail, errno is set. */
static bool step_fails(const char *name, const char *what)
{
    steps++;
    log_step(name, what);
    const long number = fault_value("signal:"), cause = fault_value("error:");
    if (number > 0)
        kill(getpid(), (int)number);
    if (cause > 0)
        errno = (int)cause;
    return cause > 0;
}

int open(const char *file, int oflag, ...)
{
    va_list arguments;
    va_start(arguments, oflag);
    const mode_t mode = oflag & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);

    struct stat status;
    const bool folder = stat(file, &status) == 0 && S_ISDIR(status.st_mode);
    if (!is_in_folder(file) || (!folder && (oflag & O_ACCMODE) == O_RDONLY))
        return openat(AT_FDCWD, file, oflag, mode);
    role = folder ? "folder" : "file";
    watched = step_fails("open", role) ? -1 : openat(AT_FDCWD, file, oflag, mode);
    return watched;
}

ssize_t write(int fd, const void *buf, size_t n)
{
    if (fd != watched)
        return syscall(SYS_write, fd, buf, n);
    if (step_fails("write", role))
        return -1;
    const long most = fault_value("short:");
    return syscall(SYS_write, fd, buf, most >= 0 && (size_t)most < n ? (size_t)most : n);
}

int fchmod(int fd, mode_t mode)
{
    return fd == watched && step_fails("fchmod", role) ? -1 : (int)syscall(SYS_fchmod, fd, mode);
}

int fsync(int fd)
{
    return fd == watched && step_fails("fsync", role) ? -1 : (int)syscall(SYS_fsync, fd);
}

/* Linux frees the descriptor even when it reports an error. */
int close(int fd)
{
    const int result = (int)syscall(SYS_close, fd);
    if (fd != watched)
        return result;
    watched = -1;
    return step_fails("close", role) ? -1 : result;
}

int rename(const char *old, const char *new)
{
    if (is_in_folder(new) && step_fails("rename", "file"))
        return -1;
    return renameat(AT_FDCWD, old, AT_FDCWD, new);
}
