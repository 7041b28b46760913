#include "input/bytes/decompressor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/io.h"
#include "base/list.h"

enum {
    RELAY_BYTES = 1 << 16
};

/* NOLINTNEXTLINE(readability-redundant-declaration): only some C libraries declare it */
extern char **environ;

static void close_once(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Our environment, without the variables that give a decompressor options, and set to English. */
static char **plain_environment(void)
{
    static char locale[] = "LC_ALL=C";
    LIST_OF(char *) kept = {0};
    for (char **variable = environ; variable && *variable; variable++) {
        Text text = text_of(*variable);
        if (!text_take_any(&text, "GZIP PIGZ BZIP LBZIP PBZIP XZ_ ZSTD LC_ALL="))
            list_add(&kept, *variable);
    }
    list_add(&kept, locale);
    list_add(&kept, NULL);
    return kept.at;
}

/* Returns 0 or an errno value. */
static int spawn(Decompressor *decompressor, const int standard[3])
{
    char name[16];
    char flags[] = "-dc";
    char any_window[] = "--long=31"; /* or zstd refuses a window of over 128 MB */
    snprintf(name, sizeof name, "%s", decompressor->program);
    char *arguments[] = {name, flags, strcmp(name, "zstd") == 0 ? any_window : NULL, NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < 3 && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, standard[i], i);
    /* If our parent ignores this signal, we inherit that, and would never learn the exit status. */
    signal(SIGCHLD, SIG_DFL);
    char **variables = plain_environment();
    if (!error)
        error = posix_spawnp(&decompressor->child, name, &actions, NULL, arguments, variables);
    free(variables);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static bool close_on_exec(const int ends[2])
{
    return fcntl(ends[0], F_SETFD, FD_CLOEXEC) != -1 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) != -1;
}

bool decompressor_start(Decompressor *decompressor, const char *program, int descriptor, Text taken,
                        Failure *failure)
{
    int output[] = {-1, -1};
    int errors[] = {-1, -1};
    int feed[] = {-1, -1};
    /* Another thread's child must not inherit these ends before they are marked. */
    static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&starting);
    /* The errors are read only at the end, so writing them must not block. Unlike a pipe, a socket
     * can be written to without a signal when its reader has gone. */
    const bool connected = pipe(output) == 0 && close_on_exec(output) && pipe(errors) == 0 &&
                           close_on_exec(errors) && fcntl(errors[0], F_SETFL, O_NONBLOCK) != -1 &&
                           fcntl(errors[1], F_SETFL, O_NONBLOCK) != -1 &&
                           (taken.length == 0 || (socketpair(AF_UNIX, SOCK_STREAM, 0, feed) == 0 &&
                                                  close_on_exec(feed)));
    *decompressor = (Decompressor){program, .output = output[0], .errors = errors[0],
                                   .upstream = descriptor, .feed = feed[0]};
    const int error =
        connected ? spawn(decompressor, (const int[]){taken.length > 0 ? feed[1] : descriptor,
                                                      output[1], errors[1]})
                  : errno;
    close_once(&output[1]);
    close_once(&errors[1]);
    close_once(&feed[1]);
    pthread_mutex_unlock(&starting);
    if (error) {
        decompressor->child = 0;
        return FAIL(failure, 0, "this is %s data, but %s cannot be run: %s", program, program,
                    strerror(error));
    }
    io_widen_pipe(decompressor->output);
    buffer_add(&decompressor->pending, taken);
    return true;
}

/* Moves some bytes on towards the program. Returns 0 or an errno value. */
static int relay(Decompressor *decompressor)
{
    Buffer *pending = &decompressor->pending;
    const bool sends = pending->length > 0;
    const ssize_t moved =
        sends
            ? send(decompressor->feed, pending->bytes, pending->length, MSG_NOSIGNAL | MSG_DONTWAIT)
            : read(decompressor->upstream, buffer_room(pending, RELAY_BYTES), RELAY_BYTES);
    if (moved < 0 && (errno == EINTR || errno == EAGAIN))
        return 0;
    /* A program that has stopped reading tells why by its exit status. */
    if (moved < 0 && !(sends && (errno == EPIPE || errno == ECONNRESET)))
        return errno;
    if (moved <= 0)
        close_once(&decompressor->feed);
    else if (sends)
        buffer_drop_front(pending, (size_t)moved);
    else
        pending->length = (size_t)moved;
    return 0;
}

/* Relays until there is output to read. Returns 0 or an errno value. */
static int wait_for_output(Decompressor *decompressor)
{
    int error = 0;
    while (decompressor->feed >= 0 && !error) {
        const bool sends = decompressor->pending.length > 0;
        struct pollfd watched[] = {
            {decompressor->output, POLLIN, 0},
            {sends ? decompressor->feed : decompressor->upstream, sends ? POLLOUT : POLLIN, 0}};
        if (poll(watched, 2, -1) < 0)
            error = errno == EINTR ? 0 : errno;
        else if (watched[1].revents)
            error = relay(decompressor);
        if (watched[0].revents)
            break;
    }
    return error;
}

/* Returns the status as waitpid gives it, which is 0 for success. */
static int wait_for_exit(Decompressor *decompressor)
{
    int status = -1;
    while (waitpid(decompressor->child, &status, 0) < 0 && errno == EINTR)
        continue;
    decompressor->child = 0;
    return status;
}

/* The line that tells of ignored bytes, or an empty one. Not every line is the program's own: the
 * dynamic linker, for one, also tells of what it ignored. */
static Text report_of_ignored(Text said, const char *program)
{
    while ((said = text_past_gap(said)).length > 0) {
        const Text line = text_first_line(said);
        if (text_contains(line, "trailing") ||
            (text_starts_with(line, text_of(program)) && text_contains(line, "ignor")))
            return line;
        said = text_after(said, line.length);
    }
    return said;
}

/* The status is not enough: bzip2 takes a damaged later stream for garbage, and succeeds. */
static bool judge(const Decompressor *decompressor, int status, Failure *failure)
{
    const char *program = decompressor->program;
    if (WIFSIGNALED(status))
        return FAIL(failure, 0, "%s was ended by signal %d", program, WTERMSIG(status));
    char bytes[4096];
    ssize_t length = 0;
    do
        length = read(decompressor->errors, bytes, sizeof bytes);
    while (length < 0 && errno == EINTR);
    if (length < 0 && errno != EAGAIN)
        return FAIL(failure, 0, "%s", strerror(errno));
    const Text said = {bytes, length > 0 ? (size_t)length : 0};
    if (status == 0) {
        const Text report = report_of_ignored(said, program);
        return report.length == 0 ||
               FAIL(failure, 0, "%s ignored some bytes, so the data is damaged: %s", program,
                    excerpt(report).text);
    }
    const Text reason = text_first_line(text_past_gap(said));
    return FAIL(failure, 0, "%s failed, so the data may be damaged or cut short%s%s", program,
                reason.length > 0 ? ": " : "", excerpt(reason).text);
}

bool decompressor_read(Decompressor *decompressor, char *into, size_t wanted, size_t *got,
                       Failure *failure)
{
    for (*got = 0; *got < wanted && decompressor->child != 0;) {
        const int error = wait_for_output(decompressor);
        const ssize_t more = error ? -1 : read(decompressor->output, into + *got, wanted - *got);
        if (more < 0 && (error || (errno != EINTR && errno != EAGAIN)))
            return FAIL(failure, 0, "%s", strerror(error ? error : errno));
        *got += more > 0 ? (size_t)more : 0;
        if (more == 0) {
            close_once(&decompressor->feed);
            return judge(decompressor, wait_for_exit(decompressor), failure);
        }
    }
    return true;
}

void decompressor_stop(Decompressor *decompressor)
{
    if (!decompressor->program)
        return;
    if (decompressor->child != 0) {
        kill(decompressor->child, SIGKILL);
        wait_for_exit(decompressor);
    }
    close_once(&decompressor->output);
    close_once(&decompressor->errors);
    close_once(&decompressor->feed);
    buffer_free(&decompressor->pending);
}
