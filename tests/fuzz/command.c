#include "fuzz/command.h"

#include <getopt.h>
#include <stdarg.h>
#include <unistd.h>

#include "fuzz/target.h"
#include "job/job.h"

enum {
    LONGEST = 256
};

void add_format(Buffer *buffer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const int length = vsnprintf(buffer_room(buffer, LONGEST), LONGEST, format, values);
    va_end(values);
    abort_on(length < 0 || length >= LONGEST ? "a piece of text is too long" : NULL);
    buffer->length += (size_t)length;
}

static char *contents_of(FILE *file)
{
    Buffer contents = {0};
    rewind(file);
    for (size_t got = 1; got > 0; contents.length += got)
        got = fread(buffer_room(&contents, BUFSIZ), 1, BUFSIZ, file);
    buffer_add_byte(&contents, '\0');
    return contents.bytes;
}

static bool run(int count, char **arguments, int descriptor)
{
    Arguments parsed;
    Failure failure = {0};
    Writer out = {.descriptor = descriptor};
    optind = 0; /* makes getopt start afresh */
    const JobStatus status = arguments_parse(count, arguments, &parsed, &failure) == REQUEST_JOB
                                 ? job_run(&parsed, NULL, &out, &failure)
                                 : JOB_MISUSED;
    free(parsed.doubts.at);
    abort_on(status == JOB_MISUSED ? failure.what : NULL);
    return writer_close(&out) && status == JOB_DONE;
}

char *command_output(const Buffer *file, const char *options, ...)
{
    char line[LONGEST];
    va_list values;
    va_start(values, options);
    vsnprintf(line, sizeof line, options, values);
    va_end(values);

    char path[32];
    char *arguments[LONGEST] = {(char[]){"chull"}, (char[]){"-q"}};
    int count = 2;
    for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
        arguments[count++] = word;
    arguments[count++] = path;

    FILE *output = temporary_file(text_of(""), path);
    FILE *input = temporary_file(buffer_text(file), path);
    rewind(input);
    /* The writer closes its descriptor. */
    char *printed = run(count, arguments, dup(fileno(output))) ? contents_of(output) : NULL;
    fclose(input);
    fclose(output);
    return printed;
}

void abort_on_case(const char *fault, const char *options, const Buffer *file)
{
    if (!fault)
        return;
    char path[] = "/tmp/chull-case-XXXXXX";
    if (write(mkstemp(path), file->bytes, file->length) == (ssize_t)file->length)
        fprintf(stderr, "chull %s %s\n", options, path);
    abort_on(fault);
}
