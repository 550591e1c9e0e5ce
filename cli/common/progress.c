#include "cli/common/progress.h"

#include <string.h>

#include "base/thread.h"
#include "cli/common/message.h"
#include "cli/os/terminal.h"

#define MILLISECONDS(count) ((uint64_t)(count)*1000000)
#define BAR_DELAY MILLISECONDS(300)
#define BAR_INTERVAL MILLISECONDS(100)
#define LINE_INTERVAL MILLISECONDS(5000)

enum {
    BAR_WIDTH = 24
};

cli_progress cli_progress_start(const char *label, uint64_t total)
{
    const uint64_t now = fz_nanoseconds();
    const uint32_t columns = os_terminal_width(stderr);
    return (cli_progress){.label = label,
                          .total = total,
                          .started_at = now,
                          .due_at = now + (columns ? BAR_DELAY : LINE_INTERVAL),
                          .columns = columns};
}

static void draw_bar(const cli_progress *progress, double fraction, const char *numbers)
{
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '-', BAR_WIDTH);
    memset(bar, '#', (size_t)(fraction * BAR_WIDTH));
    char line[200];
    /* A line that wraps could not be redrawn. */
    const size_t room = progress->columns < sizeof line ? progress->columns : sizeof line;
    if (snprintf(line, room, "%s [%s] %s", progress->label, bar, numbers) > 0)
        cli_set_status_line(line);
}

void cli_progress_advance(cli_progress *progress, uint64_t step)
{
    progress->done += step;
    const uint64_t now = fz_nanoseconds();
    if (now < progress->due_at)
        return;
    progress->due_at = now + (progress->columns ? BAR_INTERVAL : LINE_INTERVAL);

    const double fraction =
        progress->done < progress->total ? (double)progress->done / (double)progress->total : 1;
    char numbers[100];
    const int size = snprintf(numbers, sizeof numbers, "%" PRIu64 "/%" PRIu64 " (%d%%)", progress->done,
                              progress->total, (int)(fraction * 100));
    if (fraction > 0 && fraction < 1) {
        const uint64_t left =
            (uint64_t)((double)(now - progress->started_at) / 1e9 * (1 - fraction) / fraction) + 1;
        const double rate = (double)progress->done * 1e9 / (double)(now - progress->started_at);
        snprintf(numbers + size, sizeof numbers - (size_t)size, ", %.*f/s, %" PRIu64 ":%02d left", rate < 10,
                 rate, left / 60, (int)(left % 60));
    }
    if (progress->columns)
        draw_bar(progress, fraction, numbers);
    else
        cli_note("%s: %s", progress->label, numbers);
}

void cli_progress_reach(cli_progress *progress, uint64_t done)
{
    cli_progress_advance(progress, done > progress->done ? done - progress->done : 0);
}

void cli_progress_end(cli_progress *progress)
{
    if (progress->columns)
        cli_set_status_line("");
}
