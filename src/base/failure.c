#include "base/failure.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "base/list.h"

/* Controls, and the characters that take no space, which would hide the fault. */
static bool is_unprintable(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0xA0) || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x2028 && code <= 0x202F) || code == 0xFEFF || code == NOT_UTF8;
}

static void escape(Text text, char *out, size_t size)
{
    const size_t reserve = sizeof "\\x00\\x00\\x00...";
    size_t used = 0;
    while (text.length > 0 && used + reserve <= size) {
        const char *byte = text.bytes;
        const bool escaped = is_unprintable(text_take_character(&text));
        for (; byte < text.bytes; byte++) {
            if (escaped)
                used += (size_t)snprintf(out + used, size - used, "\\x%02x", (uint8_t)*byte);
            else
                out[used++] = *byte;
        }
    }
    snprintf(out + used, size - used, "%s", text.length > 0 ? "..." : "");
}

Excerpt excerpt(Text text)
{
    Excerpt safe;
    escape(text, safe.text, sizeof safe.text);
    return safe;
}

static void __attribute__((format(printf, 4, 0)))
describe(Failure *failure, Severity severity, uint64_t line, const char *format, va_list arguments)
{
    vsnprintf(failure->what, sizeof failure->what, format, arguments);
    failure->line = line;
    failure->severity = severity;
}

void failure_set(Failure *failure, uint64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    describe(failure, SEVERITY_ERROR, line, format, arguments);
    va_end(arguments);
}

void failure_append(Failure *failure, const char *format, ...)
{
    const size_t used = strlen(failure->what);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->what + used, sizeof failure->what - used, format, arguments);
    va_end(arguments);
}

void failure_print(const Failure *failure)
{
    char file[768] = "";
    char line[24] = "";
    if (failure->file)
        escape(text_of(failure->file), file, sizeof file);
    if (failure->file && failure->line > 0)
        snprintf(line, sizeof line, ":%" PRIu64, failure->line);
    fprintf(stderr, "chull: %s%s%s%s%s\n", file, line, failure->file ? ": " : "",
            failure->severity == SEVERITY_WARNING ? "warning: " : "", failure->what);
}

Failure *notices_add(Notices *notices, const char *file)
{
    list_add(notices, (Failure){.file = file});
    return &notices->at[notices->count - 1];
}

Failure *notices_warn(Notices *notices, uint64_t line, const char *format, ...)
{
    Failure *warning = notices_add(notices, NULL);
    va_list arguments;
    va_start(arguments, format);
    describe(warning, SEVERITY_WARNING, line, format, arguments);
    va_end(arguments);
    return warning;
}

void failure_bug(const char *what)
{
    failure_exit("this is a bug in chull: %s", what);
}

void failure_too_many(const char *things, uint64_t most)
{
    failure_exit("too many %s: the limit is %" PRIu64, things, most);
}

void failure_exit(const char *format, ...)
{
    static atomic_flag reported = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&reported))
        pause();
    Failure failure = {0};
    va_list arguments;
    va_start(arguments, format);
    describe(&failure, SEVERITY_ERROR, 0, format, arguments);
    va_end(arguments);
    failure_print(&failure);
    _Exit(EXIT_FAILURE);
}
