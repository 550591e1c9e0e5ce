/* Runs a program, and writes what it and all its processes cost as JSON to a file. A child starts with its
 * parent's peak memory, so the parent has to be as small as this. */
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/thread.h"

static double seconds(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int count, char **arguments)
{
    if (count < 3) {
        fputs("usage: bench_measure OUT.json PROGRAM...\n", stderr);
        return 2;
    }
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* Orphans count too. */
    const uint64_t start = fz_nanoseconds();
    const pid_t child = fork();
    if (child == 0) {
        execvp(arguments[2], arguments + 2);
        _exit(127);
    }
    int status = -1;
    waitpid(child, &status, 0);
    const double wall = (double)(fz_nanoseconds() - start) / 1e9;
    while (wait(NULL) > 0)
        continue;
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    FILE *out = fopen(arguments[1], "w");
    if (!out)
        return 2;
    fprintf(out, "{\"wall\": %f, \"user\": %f, \"cpu\": %f, \"memory\": %ld}\n", wall,
            seconds(usage.ru_utime), seconds(usage.ru_utime) + seconds(usage.ru_stime),
            usage.ru_maxrss * 1024);
    return fclose(out) != 0 || status != 0;
}
