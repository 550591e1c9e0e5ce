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
    use_module_ids();
    use_trace();
    return 0;
}
