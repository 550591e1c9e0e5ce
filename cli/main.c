/* The list of commands, and main(). */
#include "cli/common/program.h"
#include "cli/os/terminal.h"

/* In the order of `fossilize --help`, within each group. Each NAME is a `const cli_command NAME_command` in
 * its own file. */
// clang-format off
#define COMMANDS(X) \
    X(capture) \
    X(hitches) \
    X(info) \
    X(list) \
    X(show) \
    X(devices) \
    X(replay) \
    X(stats) \
    X(convert) \
    X(merge) \
    X(verify) \
    X(repair) \
    X(extract) \
    X(prune) \
    X(diff) \
    X(rebase) \
    X(coverage) \
    X(rank) \
    X(unpack) \
    X(pack) \
    X(disasm) \
    X(opt) \
    X(synth) \
    X(reduce) \
    X(reduce_probe) \
    X(export) \
    X(bench) \
    X(report) \
    X(valve_list) \
    X(valve_merge_db) \
    X(valve_prune) \
    X(manuals) \
    X(pool_worker) \
    /* End of the list. */
// clang-format on

#define DECLARE(name) extern const cli_command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)

int main(int argc, char **argv)
{
    static const cli_command *const commands[] = {COMMANDS(ADDRESS) NULL};
    os_terminal_start(&argc, &argv);
    return (int)cli_run_program(commands, CLI_ONLY_COMMAND, argc, argv);
}
