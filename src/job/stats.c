#include "job/stats.h"

#include <inttypes.h>
#include <stdio.h>

static void print_count(const char *name, uint64_t count)
{
    fprintf(stderr, "chull: %s: %" PRIu64 "\n", name, count);
}

static void print_word(const char *name, const char *word)
{
    fprintf(stderr, "chull: %s: %s\n", name, word);
}

static void print_seconds(const char *name, double seconds)
{
    fprintf(stderr, "chull: %s: %.6f s\n", name, seconds);
}

void stats_add(Stats *stats, const Stats *more)
{
    stats->read += more->read;
    stats->thrown_away += more->thrown_away;
    stats->listed += more->listed;
    stats->hulls += more->hulls;
    stats->tests += more->tests;
    stats->exact_tests += more->exact_tests;
    stats->degeneracy.collinear |= more->degeneracy.collinear;
    stats->degeneracy.coincident |= more->degeneracy.coincident;
    stats->read_seconds += more->read_seconds;
    stats->hull_seconds += more->hull_seconds;
}

void stats_add_tests(Stats *stats, Kernel *kernel)
{
    stats->tests += kernel->tests;
    stats->exact_tests += kernel->exact_tests;
    kernel_free(kernel);
}

void stats_print(const Stats *stats, const char *instruction_set)
{
    print_count("points read", stats->read);
    print_count("points thrown away", stats->thrown_away);
    print_count("hull size", stats->listed);
    print_count("hulls", stats->hulls);
    print_count("orientation tests", stats->tests);
    print_count("exact fall-backs", stats->exact_tests);
    print_word("collinear points on the boundary", stats->degeneracy.collinear ? "yes" : "no");
    print_word("coincident points on the boundary", stats->degeneracy.coincident ? "yes" : "no");
    print_word("instruction set", instruction_set);
    print_seconds("read time", stats->read_seconds);
    print_seconds("hull time", stats->hull_seconds);
}
