#include <signal.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/help.h"
#include "job/job.h"

enum {
    EXIT_USAGE = 2
};

int main(int argc, char **argv)
{
    memory_start();
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then an ordinary failed write */

    Arguments arguments;
    Failure failure = {0};
    Writer out = {.descriptor = STDOUT_FILENO};
    JobStatus status = JOB_DONE;
    switch (arguments_parse(argc, argv, &arguments, &failure)) {
    case REQUEST_INVALID:
        status = JOB_MISUSED;
        break;
    case REQUEST_HELP:
        help_print(&out);
        break;
    case REQUEST_VERSION:
        put(&out, "chull " CHULL_VERSION "\n");
        break;
    case REQUEST_EXPLANATION:
        status = job_explain(&arguments.draft, &out);
        break;
    case REQUEST_JOB: {
        Progress *progress = progress_start();
        status = job_run(&arguments, progress, &out, &failure);
        progress_stop(progress);
        break;
    }
    }
    free(arguments.doubts.at);
    if (status == JOB_MISUSED) {
        failure_append(&failure, " (see chull --help)");
        failure_print(&failure);
        return EXIT_USAGE;
    }
    return writer_close(&out) && status == JOB_DONE ? EXIT_SUCCESS : EXIT_FAILURE;
}
