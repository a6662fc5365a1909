// Replaces this process with the managed build, which lies beside it. This is C because it must also run on a processor
// that lacks the instructions for which all the C# was compiled.

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char **arguments;

// Returns only if the managed build could not be started.
void hand_over(void)
{
    static const char name[] = "workforce-managed";
    char path[PATH_MAX + sizeof name] = "";
    char *slash = realpath("/proc/self/exe", path) ? strrchr(path, '/') : NULL;
    if (slash)
    {
        strcpy(slash + 1, name);
        execv(path, arguments);
    }

    fprintf(stderr, "error: %s cannot be started: %s. Keep the installed files together.\n", path, strerror(errno));
}

// The compilers that have no name for x86-64-v3 know these parts of it, and no processor has them without the rest.
static int has_instructions(void)
{
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")
        && __builtin_cpu_supports("fma");
}

// dotnet-counters, dotnet-trace and profilers ask through these for what only the full runtime offers.
static int is_observed(void)
{
    return getenv("DOTNET_DiagnosticPorts") || getenv("DOTNET_EnableEventPipe") || getenv("DOTNET_STARTUP_HOOKS");
}

// glibc calls this before the .NET runtime starts, with the arguments of main.
__attribute__((constructor)) static void choose_build(int count, char **values)
{
    (void)count;
    arguments = values;
    if (!has_instructions() || is_observed())
    {
        hand_over();
        exit(EXIT_FAILURE);
    }
}
