/* The index that opening builds: where each object lies, and how pipelines were used. No object is parsed. */
#ifndef FZ_INDEX_H
#define FZ_INDEX_H

#include "archive/store.h"
#include "archive/usage.h"
#include "base/map.h"
#include "object/object.h"

/* A section is a stored type, or the environments. */
enum {
    FZ_ENVIRONMENTS = FZ_STORED_TYPE_COUNT,
    FZ_SECTION_COUNT
};

enum {
    FZ_MAX_SECTION_LENGTH = (1 << 28) - 1,
    FZ_MAX_SOURCES = 65535,
    FZ_VERSION_WITHOUT_CODE = 3, /* Of a container in which a module may lack its code. */
    FZ_KEPT_PROBLEMS = 1000
};

typedef enum fz_format {
    FZ_FORMAT_CONTAINER,
    FZ_FORMAT_ZSTD, /* A container inside. */
    FZ_FORMAT_FOZ,
    FZ_FORMAT_COUNT
} fz_format;

enum {
    FZ_ENTRY_STORED_ID = 1 << 0, /* The file's framing gave the id. Fixed once the archive is open. */
    FZ_ENTRY_INCREMENT = 1 << 1, /* Not in the folded part. A module's code follows its JSON. */
    FZ_ENTRY_LOST = 1 << 2,      /* Lost to damage. It holds its place, so that later indices stay right. */
    FZ_ENTRY_USED = 1 << 3,      /* A pipeline that is in a use. */
    /* Up to its first ']' it has just "hash", "id" and "at", and no name follows. */
    FZ_ENTRY_UNNAMED = 1 << 4,
    FZ_ENTRY_NAMED_LATER = 1 << 5, /* Its name is not in its JSON yet: see fz_later_name. */
};

typedef struct fz_entry {
    uint64_t hash;
    uint64_t id;     /* Without FZ_ENTRY_STORED_ID, ask fz_archive_id. */
    uint64_t offset; /* Of its JSON; in a .foz, of its entry. */
    uint32_t size;   /* As stored. */
    union {
        uint32_t code_size;   /* A module in a container: its varint bytes, where known. */
        uint32_t environment; /* A pipeline: that of its first use. */
    };
    uint16_t source;
    uint8_t flags;
    uint8_t state; /* Private to loader.c. */
} fz_entry;

/* Pipelines `first` to `first + count - 1` were made in an environment: its index plus one, or 0 for unknown.
 * Every pipeline is in a use. Its first one gives its place in the order; later ones add environments. */
typedef struct fz_use {
    fossilize_type type;
    uint32_t first, count;
    uint32_t environment;
} fz_use;

/* A pipeline whose creation was not seen to return. */
typedef struct fz_mark {
    fz_ref pipeline;
    uint32_t environment; /* As in a use. */
    uint32_t signal;      /* Linux's number or a Windows exception code; 0 if unknown. */
    uint32_t calls;       /* In a recorder: those in progress. */
    bool folded;          /* In a recorder: the folded part has it as it is. */
} fz_mark;

typedef struct fz_problem {
    bool is_torn_end; /* The last entry is cut short, as a killed program leaves it. That is not damage. */
    uint16_t source;
    const char *message;
} fz_problem;

/* One file. */
typedef struct fz_source {
    const char *name; /* Its path as given. */
    fz_store store;   /* For zstd, the container. */
    fz_format format;
    uint64_t file_size;
    uint32_t version;
    bool has_damage;                                           /* As far as opening shows. */
    uint32_t first[FZ_SECTION_COUNT], count[FZ_SECTION_COUNT]; /* Its entries in the index. */
    bool lacks_an_application; /* A .foz that links to one that is in none of the files. */
    bool has_only_misses;      /* It was recorded against a baseline, and lacks what that had. */
    /* Containers only. */
    uint64_t code_offset, code_size; /* The folded part's code block. */
    uint64_t increment_code_size;
    uint64_t folded_size; /* Where increments start. */
    uint64_t intact_size; /* Where a torn last one starts. */
    bool has_checksum;
    bool has_all_ids;
    bool has_unknown_parts; /* From a later release: rewriting would lose them. */
} fz_source;

/* What an offset into its store is called in a message. */
static inline const char *fz_offset_name(const fz_source *source)
{
    return source->format == FZ_FORMAT_ZSTD ? "unpacked byte" : "byte";
}

/* A name that an object got after it was stored. */
typedef struct fz_later_name {
    const char *name;
    const char *json; /* What folding inserts: a comma, the key and the string. */
} fz_later_name;

typedef struct fz_index {
    const fossilize_host *host;
    FZ_VECTOR(fz_source) sources;
    FZ_VECTOR(fz_entry) entries[FZ_SECTION_COUNT];
    FZ_VECTOR(const FzEnvironment *) environments; /* Beside their entries. NULL for a lost one. */
    FZ_VECTOR(fz_use) uses;
    FZ_VECTOR(fz_mark) marks;
    fz_map mark_positions;
    fz_map later_names;             /* From an fz_ref_key to an fz_later_name in `arena`. */
    fz_usage usage;                 /* Of all sources together. */
    const char *usage_json;         /* What folding writes, or NULL: see fz_index_format_usage. */
    FZ_VECTOR(fz_problem) problems; /* The first FZ_KEPT_PROBLEMS, and each file's first. */
    size_t damage_count;
    fz_arena arena;
} fz_index;

static inline fz_entry *fz_index_entry(const fz_index *index, fz_ref ref)
{
    return &index->entries[ref.type].items[ref.index];
}

static inline uint64_t fz_index_hash(const fz_index *index, fz_ref ref)
{
    return fz_index_entry(index, ref)->hash;
}

/* For an entry with FZ_ENTRY_NAMED_LATER. */
static inline const fz_later_name *fz_index_later_name(const fz_index *index, fz_ref ref)
{
    return (const fz_later_name *)(uintptr_t)fz_map_get(&index->later_names, fz_ref_key(ref));
}

/* Whether it is known to have no name, without loading it. */
static inline bool fz_entry_lacks_name(const fz_entry *entry)
{
    return (entry->flags & (FZ_ENTRY_UNNAMED | FZ_ENTRY_NAMED_LATER)) == FZ_ENTRY_UNNAMED;
}

/* One pipeline in one environment. */
typedef struct fz_pipeline_use {
    fz_ref pipeline;
    uint32_t environment;
} fz_pipeline_use;

typedef struct fz_use_cursor {
    fz_ref pipeline;
    uint32_t environment;
    uint32_t offset; /* Within `run`. */
    size_t run;      /* In the index's `uses`. */
} fz_use_cursor;

static inline bool fz_next_use(const fz_index *index, fz_use_cursor *cursor)
{
    while (cursor->run < index->uses.count && cursor->offset == index->uses.items[cursor->run].count) {
        cursor->run++;
        cursor->offset = 0;
    }
    if (cursor->run == index->uses.count)
        return false;
    const fz_use *run = &index->uses.items[cursor->run];
    cursor->pipeline = (fz_ref){run->type, run->first + cursor->offset++};
    cursor->environment = run->environment;
    return true;
}

/* Gives `use.pipeline` and `use.environment`, in order of first use. A pipeline comes once for each
 * environment. */
#define FZ_FOR_EACH_USE(use, index) for (fz_use_cursor use = {0}; fz_next_use(index, &(use));)

/* By a use's or a mark's number. NULL for 0. */
static inline const FzEnvironment *fz_index_environment(const fz_index *index, uint32_t environment)
{
    return environment ? index->environments.items[environment - 1] : NULL;
}

/* One key for a pipeline in an environment. */
static inline uint64_t fz_use_key(fz_ref pipeline, uint32_t environment)
{
    return (uint64_t)environment << 32 | (uint32_t)pipeline.type << 28 | pipeline.index;
}

static inline fz_source *fz_index_last_source(const fz_index *index)
{
    return &index->sources.items[index->sources.count - 1];
}

/* "samplers", or "environments". FZ_SECTION_COUNT for any other key. */
const char *fz_section_key(uint32_t section);
uint32_t fz_section_of_key(const char *key, size_t size);

void fz_index_init(fz_index *index, const fossilize_host *host);
void fz_index_deinit(fz_index *index);

/* Takes over the store, on failure too. */
fossilize_result fz_index_add_source(fz_index *index, const char *name, fz_store *store,
                                     fossilize_error *error);
/* To the last source. */
fossilize_result fz_index_add_entry(fz_index *index, uint32_t section, fz_entry entry,
                                    fossilize_error *error);
fossilize_result fz_index_add_use(fz_index *index, fz_use use, fossilize_error *error);
/* Turns the last source's own numbers into the index's. False if they are out of range. */
bool fz_index_translate_use(const fz_index *index, fz_use *use);
/* Gives the last source's pipelines that are in no use one, in the order of their indices. */
fossilize_result fz_index_add_default_uses(fz_index *index, fossilize_error *error);
/* For an entry that lacks a name. False when memory runs out. */
bool fz_index_add_name(fz_index *index, fz_ref ref, const char *name);
/* Sets `usage_json` from `usage`, since folding cannot allocate. */
fossilize_result fz_index_format_usage(fz_index *index, fossilize_error *error);
/* Whether every source was recorded against a baseline. */
bool fz_index_has_only_misses(const fz_index *index);
/* The mark, added if need be; NULL when memory runs out. */
fz_mark *fz_index_mark(fz_index *index, fz_ref pipeline, uint32_t environment);
fz_mark *fz_index_find_mark(const fz_index *index, fz_ref pipeline, uint32_t environment);
/* For a call that returned. Says whether the folded part had a mark that is now gone. */
bool fz_index_clear_marks(fz_index *index, fz_ref pipeline, uint32_t environment);
/* Stores and logs a problem of the last source. */
fossilize_result fz_index_report(fz_index *index, bool is_torn_end, uint64_t offset, const char *cause,
                                 fossilize_error *error);

#endif
