#include "input/bytes/source.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/io.h"

bool source_open(Source *source, const char *path, Failure *failure)
{
    const bool named = strcmp(path, "-") != 0;
    *source = (Source){.descriptor = named ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO};
    source->owned = named && source->descriptor >= 0;
    if (source->descriptor < 0 || fstat(source->descriptor, &source->opened) != 0)
        return FAIL(failure, 0, "%s", strerror(errno));
    if (!named && S_ISREG(source->opened.st_mode))
        source->position = lseek(source->descriptor, 0, SEEK_CUR);
    return true;
}

void source_close(Source *source)
{
    decompressor_stop(&source->decompressor);
    if (source->owned)
        close(source->descriptor);
    buffer_free(&source->undecoded);
    buffer_free(&source->ahead);
}

/* Some files of the kernel's are shorter than they claim, so an early end alone proves nothing. */
static bool has_shrunk(const Source *source, int64_t end)
{
    const struct stat *then = &source->opened;
    struct stat now;
    return S_ISREG(then->st_mode) && end < then->st_size &&
           (fstat(source->descriptor, &now) != 0 || now.st_size != then->st_size ||
            now.st_mtime != then->st_mtime);
}

bool source_read_at(const Source *source, int64_t offset, char *into, size_t wanted, size_t *got,
                    Failure *failure)
{
    const int error = io_read(source->descriptor, offset, into, wanted, got);
    if (error)
        return FAIL(failure, 0, "%s", strerror(error));
    const int64_t end = (offset == IO_NEXT ? source->position : offset) + (int64_t)*got;
    if (*got < wanted && has_shrunk(source, end))
        return FAIL(failure, 0, "the file shrank while it was being read");
    return true;
}

static bool read_next(Source *source, char *into, size_t wanted, size_t *got, Failure *failure)
{
    const bool ok = source->decompressor.program
                        ? decompressor_read(&source->decompressor, into, wanted, got, failure)
                        : source_read_at(source, IO_NEXT, into, wanted, got, failure);
    source->ended = *got < wanted;
    if (!source->ended && S_ISFIFO(source->opened.st_mode) && source->position == 0)
        io_widen_pipe(source->descriptor);
    source->position += (int64_t)*got;
    return ok;
}

static bool decode(Source *source, Failure *failure)
{
    buffer_drop_front(&source->undecoded,
                      utf16_decode(buffer_text(&source->undecoded),
                                   source->encoding == ENCODING_UTF16_BIG, &source->ahead));
    if (source->ended && source->undecoded.length > 0)
        return FAIL(failure, 0, "the UTF-16 text ends in the middle of a character");
    return true;
}

bool source_peek(Source *source, size_t wanted, Failure *failure)
{
    while (!source->ended && source_ahead(source).length < wanted) {
        buffer_drop_front(&source->ahead, source->taken);
        source->taken = 0;
        const bool plain = source->encoding == ENCODING_BYTES;
        Buffer *into = plain ? &source->ahead : &source->undecoded;
        size_t got = 0;
        if (!read_next(source, buffer_room(into, SOURCE_CHUNK_BYTES), SOURCE_CHUNK_BYTES, &got,
                       failure))
            return false;
        into->length += got;
        if (!plain && !decode(source, failure))
            return false;
    }
    return true;
}

bool source_decompress(Source *source, const char *program, Failure *failure)
{
    Text taken = source_ahead(source);
    if (S_ISREG(source->opened.st_mode) &&
        lseek(source->descriptor, -(off_t)taken.length, SEEK_CUR) >= 0)
        taken.length = 0;
    const bool started =
        decompressor_start(&source->decompressor, program, source->descriptor, taken, failure);
    source->ahead.length = source->taken = 0;
    source->ended = false;
    return started;
}

bool source_verify(Source *source, Failure *failure)
{
    bool ok = true;
    while (ok && source->decompressor.child != 0 && !source->ended) {
        source_skip(source, source_ahead(source).length);
        ok = source_peek(source, 1, failure);
    }
    return ok;
}

bool source_take_mark(Source *source, Failure *failure)
{
    const Text start = source_ahead(source);
    const bool big_endian = text_starts_with(start, text_of("\xFE\xFF"));
    if (big_endian || text_starts_with(start, text_of("\xFF\xFE"))) {
        source->encoding = big_endian ? ENCODING_UTF16_BIG : ENCODING_UTF16_LITTLE;
        buffer_add(&source->undecoded, start);
        source->ahead.length = source->taken = 0;
        if (!decode(source, failure))
            return false;
    }
    while (text_starts_with(source_ahead(source), text_of("\xEF\xBB\xBF")))
        source_skip(source, 3);
    return true;
}

bool source_skip_lines(Source *source, uint64_t lines, Failure *failure)
{
    while (lines > 0) {
        if (!source_peek(source, 2, failure))
            return false;
        const Text ahead = source_ahead(source);
        if (ahead.length == 0)
            break;
        const size_t within = text_first_line(ahead).length;
        lines -= within == 0;
        source_skip(source, text_starts_with(ahead, text_of("\r\n")) ? 2 : size_max(within, 1));
    }
    return true;
}

bool source_read(Source *source, char *into, size_t wanted, size_t *got, Failure *failure)
{
    *got = 0;
    if (source->encoding != ENCODING_BYTES && !source_peek(source, wanted, failure))
        return false;
    const Text ahead = source_ahead(source);
    const size_t ready = size_min(ahead.length, wanted);
    memcpy(into, ahead.bytes, ready);
    source_skip(source, ready);
    const bool ok = ready == wanted || source->ended ||
                    read_next(source, into + ready, wanted - ready, got, failure);
    *got += ready;
    return ok;
}

int64_t source_offset(const Source *source)
{
    const bool by_offset = S_ISREG(source->opened.st_mode) && !source->ended &&
                           source->position <= source->opened.st_size &&
                           source->encoding == ENCODING_BYTES && !source->decompressor.program;
    return by_offset ? source->position - (int64_t)source_ahead(source).length : -1;
}

bool source_seek(Source *source, int64_t offset, Failure *failure)
{
    source->taken = source->ahead.length;
    source->position = offset;
    return lseek(source->descriptor, offset, SEEK_SET) >= 0 ||
           FAIL(failure, 0, "%s", strerror(errno));
}

void source_move_to_end(const Source *source)
{
    if (!source->owned && S_ISREG(source->opened.st_mode))
        lseek(source->descriptor, 0, SEEK_END);
}
