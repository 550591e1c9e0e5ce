/* Valve's stream archive. docs/format.md says what we add to it. */
#ifndef FZ_FOZ_H
#define FZ_FOZ_H

#include "archive/archive.h"
#include "base/output.h"
#include "format/foz/deflate.h"
#include "json/read.h"

#define FZ_FOZ_MAGIC "\201FOSSILIZEDB"
#define FZ_FOZ_FILE_HEADER FZ_FOZ_MAGIC "\0\0\0\6"

enum {
    FZ_FOZ_HEADER_SIZE = 16,
    FZ_FOZ_VERSION = 6
};
enum {
    FZ_FOZ_APPLICATION = 0,
    FZ_FOZ_LINK = 8,
    FZ_FOZ_BUCKET = 10
};
enum {
    FZ_FOZ_PLAIN = 1,
    FZ_FOZ_COMPRESSED = 2
};

typedef struct fz_foz_header {
    char tag[24];
    char hash[16];
    uint32_t stored_size;
    uint32_t method;
    uint32_t crc; /* 0 is not checked. */
    uint32_t size;
} fz_foz_header;

extern const fz_format_ops fz_foz_format;

/* A section's tag and back. FZ_SECTION_COUNT for a tag that is no section. */
uint32_t fz_foz_tag_of(uint32_t section);
uint32_t fz_foz_section_of(uint64_t tag);

/* ---- Entries as bytes ---- */

typedef struct fz_foz_entry {
    uint64_t offset, tag, hash;
    uint32_t stored_size, size;
} fz_foz_entry;

static inline uint64_t fz_foz_entry_end(const fz_foz_entry *entry)
{
    return entry->offset + sizeof(fz_foz_header) + entry->stored_size;
}

/* The store must have a header's bytes at `offset`. */
fossilize_result fz_foz_read_header(fz_window *window, const fz_store *store, uint64_t offset,
                                    fz_foz_entry *entry, bool *is_header, fossilize_error *error);
/* Moves `offset` to the next whole entry, or to the end of the store. */
fossilize_result fz_foz_find_entry(fz_window *window, const fz_store *store, uint64_t *offset,
                                   fossilize_error *error);
/* Visits each whole entry from `offset` on, and passes over anything else. `visit` may use the window. */
typedef fossilize_result fz_foz_entry_visitor(void *user, const fz_foz_entry *entry, fossilize_error *error);
fossilize_result fz_foz_for_each_entry(fz_window *window, const fz_store *store, uint64_t offset,
                                       fz_foz_entry_visitor *visit, void *user, fossilize_error *error);
/* `compressed_from` is the payload's size, or 0 if it is stored plain. */
fz_foz_header fz_foz_make_header(uint64_t tag, uint64_t hash, const void *stored, uint32_t stored_size,
                                 uint32_t compressed_from);

/* A folder of files named TAG.HASH.json, as the bytes of a .foz. */
bool fz_foz_parse_entry_name(const char *name, uint64_t *tag, uint64_t *hash);
fossilize_result fz_foz_read_folder(const char *path, fz_store *store, fossilize_error *error);

/* ---- Reading ---- */

/* A link from a pipeline to its application, or one of our marks. They are applied after the last file, since
 * entries may refer forwards and across files. */
typedef struct fz_foz_link {
    uint64_t application, hash;
    uint32_t signal;
    uint16_t source;
    uint8_t type;
    bool is_mark; /* Else a link. */
} fz_foz_link;

typedef FZ_VECTOR(fz_foz_link) fz_foz_links;

/* Half of all entries are links, and every writer formats them alike. This fast path gives false for any
 * other text. */
bool fz_foz_read_compact_link(fz_text payload, fz_foz_link *link, uint32_t *tag);
fossilize_result fz_foz_read_link(fz_text payload, fz_foz_link *link, uint32_t *tag, fossilize_error *error);
/* No CRC covers a tag. False if the payload is of a known kind that has another. */
bool fz_foz_tag_matches(uint64_t tag, fz_text payload);

/* Indexes the last source. */
fossilize_result fz_scan_foz(fossilize_archive *archive, fz_foz_links *links, fossilize_error *error);
fossilize_result fz_foz_apply_links(fossilize_archive *archive, const fz_foz_links *links,
                                    fossilize_error *error);

/* The checked and inflated payload of the entry at this offset, valid until the loader's next read. */
fossilize_result fz_foz_read_payload(fz_loader *loader, const fz_source *source, uint64_t offset,
                                     uint32_t stored_size, fz_text *payload, fossilize_error *error);
/* Moves the cursor from the start of a payload to the object inside. */
bool fz_foz_enter_object(fz_json_cursor *cursor, fz_object *object);

/* Reads a tag 0 payload into `info` and `hash`, and works out the hash that Valve would give it. Its marks
 * are added to `links` like `mark`. */
fossilize_result fz_foz_read_environment(fz_index *index, fz_text payload, fz_object *environment,
                                         uint64_t *content_hash, fz_foz_link mark, fz_foz_links *links,
                                         fossilize_error *error);

/* ---- Writing ---- */

/* Valve's hash, which its tools work out again for applications and links. */
#define FZ_FOZ_HASH_START UINT64_C(0xcbf29ce484222325)
uint64_t fz_foz_hash_32(uint64_t hash, uint32_t value);
uint64_t fz_foz_hash_64(uint64_t hash, uint64_t value);

/* Appends the keys that Valve's tools read, each after a comma, and gives Valve's hash of them. */
uint64_t fz_foz_write_application(fz_buffer *out, const FzEnvironment *environment);
/* Whether Valve's layer records this feature struct when a program chains it. */
bool fz_foz_records_features(uint32_t stype);
bool fz_foz_can_chain(const fz_struct *type);
/* FOSSILIZE_ERROR_UNSUPPORTED, naming the struct or type, unless Valve's tools can read the object. */
fossilize_result fz_foz_can_hold(const fz_object *object, fossilize_error *error);

/* What a delta has that no object can stand for: entries that refer to another archive. They are kept as
 * bytes. */
typedef struct fz_foz_verbatim_link {
    uint64_t hash;
    uint32_t tag, environment;
} fz_foz_verbatim_link;

typedef struct fz_foz_verbatim {
    fz_store entries;                      /* A private store of whole entries. */
    FZ_VECTOR(fz_foz_verbatim_link) links; /* From those to the output's environments. */
} fz_foz_verbatim;

/* Every entry of the archive must have a stored id. */
fossilize_result fz_foz_write(fossilize_archive *archive, const fz_foz_verbatim *verbatim, fz_output *output,
                              fossilize_error *error);

#endif
