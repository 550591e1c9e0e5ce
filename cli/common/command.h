/* The tables that describe a command. Parsing, --help, the man pages and bash completion all come from them.
 * cli/commands/list.c is a short example; main.c lists the commands. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/folder.h"
#include "base/map.h"
#include "cli/common/message.h"

typedef fz_names cli_texts;
typedef FZ_VECTOR(uint64_t) cli_numbers;

/* Each comment gives the type of the settings member that receives the value. */
typedef enum cli_option_kind {
    CLI_FLAG,    /* bool */
    CLI_TEXT,    /* const char * */
    CLI_TEXTS,   /* cli_texts; may repeat. */
    CLI_PAIR,    /* const char *[2] */
    CLI_TRIPLES, /* cli_texts, three for each time that it is given. */
    CLI_NUMBER,  /* uint64_t, from `min` to `max`. */
    CLI_NUMBERS, /* cli_numbers; may repeat. */
    CLI_REAL,    /* double, finite and not negative. */
    CLI_CHOICE,  /* int: the position in `choices`. */
    CLI_CHOICES, /* cli_numbers: positions in `choices`; may repeat. */
    CLI_REFUSED, /* No member. Hidden; giving it is a usage error, with `help` as the message. */
} cli_option_kind;

typedef struct cli_option {
    const char *name; /* Without the dashes. */
    cli_option_kind kind;
    size_t offset;     /* In the command's settings. */
    void *global;      /* In place of `offset`, for an option that shared code reads. */
    const char *value; /* "N". A name with FILE, OUT, or DIR in it completes to paths. */
    const char *help;  /* Whole sentences. */
    char letter;
    bool required;
    bool hidden;
    uint64_t min, max;          /* A `max` of 0 is no limit. */
    const char *const *choices; /* Ends with NULL. Any letter case matches. */
} cli_option;

/* CLI_OPTION("jobs", CLI_NUMBER, my_settings, jobs, .value = "N", .min = 1, .help = "How many workers.") */
#define CLI_OPTION(option_name, option_kind, settings, member, ...)                                          \
    {                                                                                                        \
        .name = (option_name), .kind = (option_kind), .offset = offsetof(settings, member), __VA_ARGS__      \
    }
/* For `bool json` and `const char *output`. */
#define CLI_JSON_OPTION(settings)                                                                            \
    CLI_OPTION("json", CLI_FLAG, settings, json, .help = "Print one JSON document.")
#define CLI_OUTPUT_OPTION(settings, value_name, text)                                                        \
    CLI_OPTION("output", CLI_TEXT, settings, output, .letter = 'o', .required = true, .value = (value_name), \
               .help = (text))

#define CLI_ANY_NUMBER SIZE_MAX

/* The job that `fossilize --help` lists a command under. */
typedef enum cli_group {
    CLI_FIND_HITCHES,
    CLI_SHIP,
    CLI_REPORT_CRASH,
    CLI_TEST_COMPILER,
    CLI_HANDLE_ARCHIVES,
    CLI_GROUP_COUNT
} cli_group;

typedef struct cli_command cli_command;

/* A parsed command line. */
typedef struct cli_call {
    const cli_command *command;
    const cli_command *const *commands; /* All of them, then NULL. */
    const char *program;                /* "fossilize replay" or "fossilize-replay". */
    void *settings;
    cli_texts operands; /* items[count] is NULL, as in an argv. */
    fz_map given;       /* The indices of the options that were given. */
} cli_call;

struct cli_command {
    const char *name;
    cli_group group;
    const char *summary;       /* A short phrase, with a capital and no full stop. */
    const char *usage;         /* After the name: "FILE... -o OUT". A line for each form. */
    const char *description;   /* Each line is a paragraph, and is wrapped for you. */
    const char *examples;      /* A whole command on each line. */
    const cli_option *options; /* Ends with {0}. May be NULL. */
    size_t settings_size;
    const void *defaults; /* The settings before parsing. NULL is all zero. */
    size_t min_operands, max_operands;
    bool runs_program; /* The operands are PROGRAM ARGUMENT...: options end at the first. */
    /* Run only by the tools themselves, as a worker is. Hidden, and accepted by fossilize-replay and the like
     * too. */
    bool internal;
    /* Only the program fossilize-NAME runs it, and `fossilize NAME` is another command or none. As in Valve's
     * programs, every failure has the status 1, and of an option that is given twice the last counts. */
    bool is_valve_program;
    bool alias_fails_with_1; /* Run as fossilize-NAME, every failure has the status 1, as in Valve's program.
                              */
    cli_status help_status;
    /* Optional. The status to give in place of CLI_BAD_INPUT. It gets the raw arguments, which may not parse.
     */
    cli_status (*bad_input_status)(char *const *arguments);
    cli_status (*run)(const cli_call *call);
    const struct pool_worker_type *worker_type; /* If it starts workers: see cli/pool/pool.h. */
};

/* Whether `fossilize --help` shows it. */
static inline bool cli_command_is_listed(const cli_command *command)
{
    return !command->internal && !command->is_valve_program;
}

/* Whether the user gave the option, even with its default value. */
bool cli_was_given(const cli_call *call, const char *option_name);

#endif
