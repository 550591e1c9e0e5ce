/* A .foz as a set of entries by tag and hash, whatever they hold: objects, a delta, times of last use, or
 * nothing, as in a list of hashes. No payload is parsed. Errors name the file. */
#ifndef CLI_RAW_FOZ_H
#define CLI_RAW_FOZ_H

#include "format/foz/foz.h"

enum {
    RAW_FOZ_TAG_COUNT = FZ_FOZ_BUCKET + 1
};

/* As in Valve's reader, the first entry of a tag and hash wins, and higher tags are left out. A zeroed one is
 * an empty set. Do not move an open one. */
typedef struct raw_foz {
    char *path;
    FZ_VECTOR(fz_foz_entry) entries;   /* In the order of the file. */
    fz_map numbers[RAW_FOZ_TAG_COUNT]; /* From a hash to its position in `entries`, plus 1. */
    uint64_t end;                      /* Of the last whole entry. */
    uint64_t damage_offset;            /* Of the first bytes before `end` that are no entry, or 0. */
    fz_source source;
    fz_loader loader;
} raw_foz;

/* Also opens a folder of TAG.HASH.json files. Warns of bytes that are no entry. Close it even on failure. */
fossilize_result raw_foz_open(raw_foz *foz, const char *path, fossilize_error *error);
void raw_foz_close(raw_foz *foz);

/* NULL if absent. Threads may look up at once. */
const fz_foz_entry *raw_foz_find(const raw_foz *foz, uint64_t tag, uint64_t hash);
/* A copy of the tag's `numbers[tag].count` entries, by ascending hash. Free it with free(). */
fz_foz_entry *raw_foz_sorted(const raw_foz *foz, uint64_t tag);
/* Checked and inflated, and valid until the next read of this file. */
fossilize_result raw_foz_read(raw_foz *foz, const fz_foz_entry *entry, fz_text *payload,
                              fossilize_error *error);
/* The payload of an entry in a last-use file, in Unix seconds. */
fossilize_result raw_foz_read_time(raw_foz *foz, const fz_foz_entry *entry, uint64_t *time,
                                   fossilize_error *error);

/* Nothing that is added lasts without a commit. Close a writer even if it failed to open. */
typedef struct raw_foz_writer {
    fz_map added[RAW_FOZ_TAG_COUNT];
    fz_output replacement;
    raw_foz extended; /* What the file held when it was opened. */
    fz_buffer pending;
    uint64_t committed, written;
    bool is_in_place;
    bool must_copy; /* The replacement does not have the bytes of `extended` yet. */
} raw_foz_writer;

/* The file appears, or is replaced, at the one commit. One that exists is locked until then, so what is read
 * from it after this call cannot lack another writer's entries. */
fossilize_result raw_foz_replace(raw_foz_writer *writer, const char *path, fossilize_error *error);
/* Appends to the file, which stays locked, after dropping a last entry that is cut short. Commit as often as
 * you like. `mode` is FZ_FILE_UPDATE, or FZ_FILE_CREATE for a file that must be new. FOSSILIZE_ERROR_BUSY if
 * it is not new then, or if another process is extending it. */
fossilize_result raw_foz_extend(raw_foz_writer *writer, const char *path, fz_file_mode mode,
                                fossilize_error *error);
/* Extends a copy, which replaces the file at the one commit, so that even a kill leaves all or nothing. The
 * file is locked meanwhile, and may be missing. */
fossilize_result raw_foz_extend_copy(raw_foz_writer *writer, const char *path, fossilize_error *error);

bool raw_foz_writer_has(const raw_foz_writer *writer, uint64_t tag, uint64_t hash);
/* These two do nothing if the file has that tag and hash. A list of hashes has empty payloads. */
fossilize_result raw_foz_add(raw_foz_writer *writer, uint64_t tag, uint64_t hash, fz_text payload,
                             fossilize_error *error);
fossilize_result raw_foz_copy(raw_foz_writer *writer, raw_foz *from, const fz_foz_entry *entry,
                              fossilize_error *error);
fossilize_result raw_foz_commit(raw_foz_writer *writer, fossilize_error *error);
void raw_foz_writer_close(raw_foz_writer *writer);

#endif
