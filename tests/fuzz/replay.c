/* Runs a fuzz target on every file in a folder. */
#include <glob.h>

#include "fuzz/target.h"

static bool replay(const char *path)
{
    static uint8_t data[1 << 16];
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t size = fread(data, 1, sizeof data, file);
    fclose(file);
    printf("%s\n", path);
    fflush(stdout);
    return LLVMFuzzerTestOneInput(data, size) == 0;
}

int main(int argc, char **argv)
{
    char pattern[4096];
    glob_t found = {0};
    snprintf(pattern, sizeof pattern, "%s/*", argv[argc - 1]);
    bool ok = glob(pattern, 0, NULL, &found) == 0;
    for (size_t i = 0; ok && i < found.gl_pathc; i++)
        ok = replay(found.gl_pathv[i]);
    globfree(&found);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
