/* The limits that end the program, in a release build too. */
#include <sys/wait.h>
#include <unistd.h>

#include "base/io.h"
#include "geom/exact.h"
#include "polytope/sites.h"
#include "support/unit.h"

static void ends_saying(void (*work)(void), const char *wanted)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    const pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        work();
        _exit(EXIT_SUCCESS);
    }
    close(ends[1]);
    char said[256] = "";
    size_t length = 0;
    int status = 0;
    ck_assert_int_eq(io_read(ends[0], IO_NEXT, said, sizeof said - 1, &length), 0);
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_str_eq(said, wanted);
    ck_assert(WIFEXITED(status) && WEXITSTATUS(status) == EXIT_FAILURE);
}

static void take_slots(size_t count)
{
    ExactPool pool = {.model = MODEL_BINARY};
    for (size_t i = 0; i < count; i++)
        exact_count(&pool, i);
    exact_pool_free(&pool);
}

static void overrun_a_pool(void)
{
    take_slots(EXACT_POOL_SIZE + 1);
}

START_TEST(a_pool_may_be_filled_but_not_overrun)
{
    take_slots(EXACT_POOL_SIZE);
    ends_saying(overrun_a_pool,
                "chull: this is a bug in chull: a formula has overrun its pool of exact numbers\n");
}

static void hold_too_many_points(void)
{
    Sites sites;
    sites_start(&sites, NULL, &(Cloud){.count = (size_t)INT32_MAX + 1}, 0);
}

START_TEST(a_count_is_no_lack_of_memory)
{
    ends_saying(hold_too_many_points,
                "chull: too many points held at once: the limit is 2147483647\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_pool_may_be_filled_but_not_overrun);
    tcase_add_test(tests, a_count_is_no_lack_of_memory);
}
