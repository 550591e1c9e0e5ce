/* Uses what release 2 added to the headers, as an engine would. Later releases must build and pass it
 * unchanged. It writes its files into the working folder. */
#include "program.h"

#include <stdlib.h>

fossilize_error error;

void check(bool holds, const char *text, const char *file, int line)
{
    if (holds)
        return;
    fprintf(stderr, "%s:%d: this does not hold: %s\nThe last error: %s\n", file, line, text, error.message);
    exit(1);
}

int main(void)
{
    use_trace();
    use_queries();

    fossilize_vulkan vulkan;
    if (!open_device(&vulkan)) {
        puts("SKIPPED: there is no device to prewarm on.");
        return 77;
    }
    use_prewarm_controls(&vulkan);
    use_wrappers(&vulkan);
    close_device(&vulkan);
    return 0;
}
