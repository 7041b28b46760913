#include "base/io.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

static bool worth_retrying(int descriptor, short events)
{
    if (errno != EAGAIN)
        return errno == EINTR;
    struct pollfd ready = {.fd = descriptor, .events = events};
    return poll(&ready, 1, -1) >= 0 || errno == EINTR;
}

int io_read(int descriptor, int64_t offset, char *into, size_t wanted, size_t *got)
{
    for (*got = 0; *got < wanted;) {
        const ssize_t count = offset == IO_NEXT ? read(descriptor, into + *got, wanted - *got)
                                                : pread(descriptor, into + *got, wanted - *got,
                                                        (off_t)(offset + (int64_t)*got));
        if (count == 0)
            break;
        if (count > 0)
            *got += (size_t)count;
        else if (!worth_retrying(descriptor, POLLIN))
            return errno;
    }
    return 0;
}

int io_write(int descriptor, Text text)
{
    while (text.length > 0) {
        const ssize_t count = write(descriptor, text.bytes, text.length);
        if (count >= 0)
            text = text_after(text, (size_t)count);
        else if (!worth_retrying(descriptor, POLLOUT))
            return errno;
    }
    return 0;
}

void io_widen_pipe(int descriptor)
{
#ifdef F_SETPIPE_SZ
    fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);
#else
    (void)descriptor;
#endif
}
