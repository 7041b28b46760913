#include <signal.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/help.h"

enum {
    EXIT_USAGE = 2
};

int main(int argc, char **argv)
{
    memory_start();
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then an ordinary failed write */

    Job job;
    Failure failure = {0};
    Writer out = {.descriptor = STDOUT_FILENO};
    JobStatus status = JOB_DONE;
    switch (arguments_parse(argc, argv, &job, &failure)) {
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
        status = job_explain(&job, &out);
        break;
    case REQUEST_JOB:
        job.read.progress = progress_start();
        status = job_run(&job, &out, &failure);
        progress_stop(job.read.progress);
        break;
    }
    free(job.doubts.at);
    if (status == JOB_MISUSED) {
        failure_append(&failure, " (see chull --help)");
        failure_print(&failure);
        return EXIT_USAGE;
    }
    return writer_close(&out) && status == JOB_DONE ? EXIT_SUCCESS : EXIT_FAILURE;
}
