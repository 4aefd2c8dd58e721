/* Reading and atomically replacing whole files. */
#include "glyphs/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINKS_MAX = 40, TEMPORARY_NAMES = 100 };

static bool read_all(int descriptor, const char *path, Buffer *out, Error *error)
{
    for (size_t total = 0; total <= FILE_SIZE_MAX;) {
        uint8_t block[32768];
        const ssize_t count = read(descriptor, block, sizeof block);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return FAIL(error, "cannot read %s: %s", path, strerror(errno));
        buffer_add(out, block, (size_t)count);
        if (!count)
            return true;
        total += (size_t)count;
    }
    return FAIL(error, "%s is larger than the limit of 16 MiB", path);
}

bool file_read(const char *path, Buffer *out, Error *error)
{
    if (!strcmp(path, "-"))
        return read_all(STDIN_FILENO, "standard input", out, error);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL(error, "cannot read %s: %s", path, strerror(errno));
    const bool ok = read_all(descriptor, path, out, error);
    close(descriptor);
    return ok;
}

bool file_write_all(int descriptor, const void *data, size_t size)
{
    for (const uint8_t *at = data; size;) {
        const ssize_t count = write(descriptor, at, size);
        if (count < 0 && errno != EINTR)
            return false;
        if (count > 0) {
            at += count;
            size -= (size_t)count;
        }
    }
    return true;
}

static size_t folder_length(const char *path)
{
    return (size_t)(file_base_name(path) - path);
}

/* Follows symbolic links to the name at their end, which need not exist yet. */
static int follow_links(Buffer *path)
{
    for (int i = 0; i < LINKS_MAX; i++) {
        char target[4096];
        const ssize_t length = readlink(buffer_text(path), target, sizeof target);
        if (length <= 0)
            return 0;
        buffer_truncate(path, target[0] == '/' ? 0 : folder_length(buffer_text(path)));
        buffer_add(path, target, (size_t)length);
    }
    return ELOOP;
}

/* These return 0 or the errno of the step that failed. */

static int write_and_close(int descriptor, const void *data, size_t size, bool sync)
{
    int cause = 0;
    if (!file_write_all(descriptor, data, size) || (sync && fsync(descriptor) != 0))
        cause = errno;
    if (close(descriptor) != 0 && !cause)
        cause = errno;
    return cause;
}

static int create_beside(const char *path, mode_t mode, Buffer *name, int *descriptor)
{
    for (int i = 0; i < TEMPORARY_NAMES; i++) {
        buffer_truncate(name, 0);
        buffer_format(name, "%.*s.ledglyph-%ld-%d.tmp", (int)folder_length(path), path,
                      (long)getpid(), i);
        *descriptor = open(buffer_text(name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (*descriptor >= 0)
            return 0;
        if (errno != EEXIST)
            break;
    }
    return errno;
}

/* Makes the rename last. Some file systems cannot, and the new file is whole either way. */
static void sync_folder(const char *path)
{
    Buffer folder = {0};
    buffer_format(&folder, "%.*s.", (int)folder_length(path), path);
    const int descriptor = open(buffer_text(&folder), O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    buffer_free(&folder);
}

/* Only root may give a file away, and some file systems have no modes, so this may do nothing. */
static void copy_ownership(int descriptor, const struct stat *old)
{
    const bool same_owner = fchown(descriptor, old->st_uid, old->st_gid) == 0;
    fchmod(descriptor, old->st_mode & (same_owner ? 07777 : 0777));
}

static int replace_regular(const char *path, const struct stat *old, const void *data, size_t size)
{
    /* A rename would go round the file's own write protection. */
    if (old && access(path, W_OK) != 0)
        return errno;
    Buffer temporary = {0};
    int descriptor = -1;
    int cause = create_beside(path, old ? 0600 : 0666, &temporary, &descriptor);
    if (descriptor >= 0) {
        if (old)
            copy_ownership(descriptor, old);
        cause = write_and_close(descriptor, data, size, true);
        if (!cause && rename(buffer_text(&temporary), path) != 0)
            cause = errno;
        if (cause)
            unlink(buffer_text(&temporary));
        else
            sync_folder(path);
    }
    buffer_free(&temporary);
    return cause;
}

bool file_replace(const char *path, const void *data, size_t size, Error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    int cause = 0;
    if (exists && !S_ISREG(old.st_mode)) {
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        cause = descriptor < 0 ? errno : write_and_close(descriptor, data, size, false);
    } else {
        Buffer target = {0};
        buffer_string(&target, path);
        cause = follow_links(&target);
        if (!cause)
            cause = replace_regular(buffer_text(&target), exists ? &old : NULL, data, size);
        buffer_free(&target);
    }
    return !cause || FAIL(error, "cannot write %s: %s", path, strerror(cause));
}

bool file_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 || errno != ENOENT;
}

bool file_same(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_extension(const char *path)
{
    const char *name = file_base_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}
