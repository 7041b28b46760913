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
    bool ok = true;
    switch (arguments_parse(argc, argv, &job, &failure)) {
    case REQUEST_INVALID:
        failure.hint = " (see chull --help)";
        failure_print(&failure);
        return EXIT_USAGE;
    case REQUEST_HELP:
        help_print(&out);
        break;
    case REQUEST_VERSION:
        put(&out, "chull " CHULL_VERSION "\n");
        break;
    case REQUEST_JOB:
        job.read.progress = job.explain ? NULL : progress_start();
        ok = (job.explain ? job_explain : job_run)(&job, &out);
        progress_stop(job.read.progress);
        break;
    }
    return writer_close(&out) && ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
