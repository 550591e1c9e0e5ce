/* Reading a .zst in place: frames are decoded when they are read, into a cache that an archive's files share.
 */
#include "format/zst/zst.h"

#if FZ_HAVE_ZSTD

enum {
    CACHE_SLOTS = 64,
    CACHE_SIZE = 20 << 20
};

typedef struct cache_slot {
    const fz_zstd_frame *frame; /* NULL if it is free. */
    fz_buffer content;
    bool is_decoding; /* Then only that thread may touch `content`. */
    uint64_t last_use;
} cache_slot;

typedef struct frame_cache {
    size_t decoder_count;
    fz_mutex lock; /* Guards the rest, and the frames' `damage`. */
    fz_condition decoded;
    cache_slot slots[CACHE_SLOTS];
    uint64_t use_count;
    uint64_t size; /* Of the frames in the slots. */
} frame_cache;

typedef struct frame_decoder {
    fz_decoder decoder;
    const fossilize_host *host;
    frame_cache *cache;
    fz_zstd_frames frames;
} frame_decoder;

static uint64_t content_size_of(const fz_zstd_frame *frame)
{
    return frame[1].content_offset - frame->content_offset;
}

/* The last frame that starts at or before this offset in the content. */
static fz_zstd_frame *frame_at(const fz_zstd_frames *frames, uint64_t offset)
{
    size_t low = 0, high = frames->count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        *(frames->items[middle].content_offset <= offset ? &low : &high) = middle;
    }
    return &frames->items[low];
}

static cache_slot *find_slot(frame_cache *cache, const fz_zstd_frame *frame)
{
    for (size_t i = 0; i < CACHE_SLOTS; i++) {
        if (cache->slots[i].frame == frame)
            return &cache->slots[i];
    }
    return NULL;
}

static void free_slot(frame_cache *cache, cache_slot *slot)
{
    cache->size -= content_size_of(slot->frame);
    slot->frame = NULL;
}

/* Evicts the frames that were used longest ago. NULL while every slot is being decoded into. */
static cache_slot *make_room(frame_cache *cache, uint64_t size)
{
    cache_slot *room = find_slot(cache, NULL);
    while (!room || cache->size + size > CACHE_SIZE) {
        cache_slot *oldest = NULL;
        for (cache_slot *slot = cache->slots; slot < cache->slots + CACHE_SLOTS; slot++) {
            if (slot->frame && !slot->is_decoding && (!oldest || slot->last_use < oldest->last_use))
                oldest = slot;
        }
        if (!oldest)
            break;
        if (room)
            fz_buffer_deinit(&room->content);
        free_slot(cache, room = oldest);
    }
    /* The memory of the last one is used again, unless it is far more than the frame needs. */
    if (room && room->content.capacity > 4 * size)
        fz_buffer_deinit(&room->content);
    return room;
}

/* Called with the lock, which it releases while it decodes. */
static fossilize_result get_frame(frame_decoder *self, fz_zstd_frame *frame, cache_slot **found,
                                  fossilize_error *error)
{
    frame_cache *cache = self->cache;
    cache_slot *slot;
    while ((slot = find_slot(cache, frame)) ? slot->is_decoding
                                            : !(slot = make_room(cache, content_size_of(frame))))
        fz_condition_wait(&cache->decoded, &cache->lock);
    *found = slot;
    slot->last_use = ++cache->use_count;
    if (slot->frame)
        return FOSSILIZE_OK;
    slot->frame = frame;
    slot->is_decoding = true;
    slot->content.host = self->host;
    cache->size += content_size_of(frame);

    fz_mutex_unlock(&cache->lock);
    fz_zstd_damage damage = {0};
    const fossilize_result result =
        fz_zstd_decode_frame(&self->decoder.encoded, frame, &slot->content, &damage, error);
    fz_mutex_lock(&cache->lock);

    slot->is_decoding = false;
    frame->damage = damage;
    if (result != FOSSILIZE_OK)
        free_slot(cache, slot);
    fz_condition_wake_all(&cache->decoded);
    return result;
}

static fossilize_result read_content(fz_decoder *decoder, uint64_t offset, void *bytes, size_t size,
                                     fossilize_error *error)
{
    frame_decoder *self = (frame_decoder *)decoder;
    fossilize_result result = FOSSILIZE_OK;
    fz_mutex_lock(&self->cache->lock);
    for (char *out = bytes; size;) {
        fz_zstd_frame *frame = frame_at(&self->frames, offset);
        cache_slot *slot = NULL;
        if ((result = get_frame(self, frame, &slot, error)) != FOSSILIZE_OK)
            break;
        const size_t start = (size_t)(offset - frame->content_offset);
        const size_t part =
            frame[1].content_offset - offset < size ? (size_t)(frame[1].content_offset - offset) : size;
        const size_t intact = start < slot->content.size ? slot->content.size - start : 0;
        if (intact < part)
            memset(out, 0, part);
        if (intact)
            memcpy(out, slot->content.bytes + start, intact < part ? intact : part);
        out += part;
        offset += part;
        size -= part;
    }
    fz_mutex_unlock(&self->cache->lock);
    return result;
}

static void destroy(fz_decoder *decoder)
{
    frame_decoder *self = (frame_decoder *)decoder;
    if (--self->cache->decoder_count == 0) {
        for (size_t i = 0; i < CACHE_SLOTS; i++)
            fz_buffer_deinit(&self->cache->slots[i].content);
        fz_release(self->host, self->cache);
    }
    fz_store_close(&decoder->encoded);
    fz_release(self->host, self->frames.items);
    fz_release(self->host, self);
}

static frame_cache *cache_of(fossilize_archive *archive)
{
    for (size_t i = archive->index.sources.count; i--;) {
        const frame_decoder *other = (const frame_decoder *)archive->index.sources.items[i].store.decoder;
        if (other)
            return other->cache;
    }
    return fz_allocate(&archive->host, 1, sizeof(frame_cache));
}

fossilize_result fz_zstd_open_in_place(fossilize_archive *archive, fz_source *source,
                                       fz_zstd_damage *table_damage, fossilize_error *error)
{
    const fossilize_host *host = &archive->host;
    fz_zstd_frames frames = {0};
    FZ_TRY(fz_zstd_read_table(&source->store, host, &frames, table_damage, error));
    if (!frames.count)
        return FOSSILIZE_OK;
    frame_decoder *self = fz_allocate(host, 1, sizeof(*self));
    frame_cache *cache = self ? cache_of(archive) : NULL;
    if (!cache) {
        fz_release(host, self);
        fz_release(host, frames.items);
        return FZ_OUT_OF_MEMORY(error);
    }
    cache->decoder_count++;
    *self = (frame_decoder){{source->store, read_content, destroy}, host, cache, frames};
    source->store =
        (fz_store){.decoder = &self->decoder, .file_size = frames.items[frames.count - 1].content_offset};
    return FOSSILIZE_OK;
}

fossilize_result fz_zstd_report_frames(fz_index *index, fossilize_error *error)
{
    const frame_decoder *self = (const frame_decoder *)fz_index_last_source(index)->store.decoder;
    for (size_t i = 0; self && i < self->frames.count; i++)
        FZ_TRY(fz_zstd_report(index, self->frames.items[i].damage, error));
    return FOSSILIZE_OK;
}

#endif
