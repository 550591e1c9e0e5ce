/* The varint codec and the scanner on each vector path, and our JSON reader beside cJSON. Prints the median
 * GB/s of each as a line "WHAT METHOD SPEED". */
#include <cjson/cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "archive/archive.h"
#include "encoding/varint.h"
#include "encoding/vector/path.h"
#include "scratch.h"
#include "json/read.h"

enum {
    ROUNDS = 61,
    MAX_PIPELINES = 5000
};

typedef struct sample {
    fz_buffer plain, coded;
} sample;

typedef struct corpus {
    FZ_VECTOR(sample) samples;
    size_t size, largest;
    char *scratch;
    fz_arena arena;
    fz_key_order order;
} corpus;

typedef bool job(corpus *all, const sample *one, const fz_vector_path *path);

typedef struct benchmark {
    const char *what, *method;
    corpus *input;
    job *run;
    const fz_vector_path *path;
    uint64_t times[ROUNDS];
} benchmark;

typedef FZ_VECTOR(benchmark) benchmark_list;

static bool copy(corpus *all, const sample *one, const fz_vector_path *path)
{
    (void)path;
    return memcpy(all->scratch, one->plain.bytes, one->plain.size) != NULL;
}

static bool encode(corpus *all, const sample *one, const fz_vector_path *path)
{
    return path->encode((const void *)one->plain.bytes, one->plain.size / 4, (uint8_t *)all->scratch) ==
           one->coded.size;
}

static bool decode(corpus *all, const sample *one, const fz_vector_path *path)
{
    return !path->decode((const uint8_t *)one->coded.bytes, one->coded.size, (void *)all->scratch,
                         one->plain.size / 4);
}

static bool scan(corpus *all, const sample *one, const fz_vector_path *path)
{
    (void)all;
    return path->scan_object(one->plain.bytes, one->plain.size) == one->plain.size;
}

static bool read_by_tables(corpus *all, const sample *one, const fz_vector_path *path)
{
    (void)path;
    fz_arena_reset(&all->arena);
    fz_json_reader reader = {.cursor = fz_json_cursor_at(one->plain.bytes, one->plain.size, NULL),
                             .arena = &all->arena,
                             .order = &all->order};
    fz_object object = {.type = FOSSILIZE_GRAPHICS_PIPELINE,
                        .schema = fz_schema_of_type(FOSSILIZE_GRAPHICS_PIPELINE)};
    return fz_json_read_object(&reader, &object, &(bool){false}) == FOSSILIZE_OK;
}

/* Builds only cJSON's tree. Filling the structs from it would cost more. */
static bool read_by_cjson(corpus *all, const sample *one, const fz_vector_path *path)
{
    (void)all, (void)path;
    cJSON *tree = cJSON_ParseWithLength(one->plain.bytes, one->plain.size);
    const bool parsed = tree != NULL;
    cJSON_Delete(tree);
    return parsed;
}

static uint64_t cpu_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

static int compare_times(const void *first, const void *second)
{
    return (*(const uint64_t *)first > *(const uint64_t *)second) -
           (*(const uint64_t *)first < *(const uint64_t *)second);
}

static void add_benchmark(benchmark_list *all, const char *what, const char *method, corpus *input, job *run,
                          const fz_vector_path *path)
{
    if (input->size && !FZ_PUSH(NULL, all, (benchmark){what, method, input, run, path, {0}}))
        abort();
}

static uint64_t time_once(const benchmark *one)
{
    const uint64_t start = cpu_nanoseconds();
    for (size_t i = 0; i < one->input->samples.count; i++) {
        if (!one->run(one->input, &one->input->samples.items[i], one->path))
            abort();
    }
    return cpu_nanoseconds() - start;
}

/* The benchmarks alternate, so that system noise affects them equally. */
static void measure(benchmark_list *all)
{
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < all->count; i++) {
            time_once(&all->items[i]); /* Untimed: it brings the input back into the CPU's caches. */
            all->items[i].times[round] = time_once(&all->items[i]);
        }
    }
    for (size_t i = 0; i < all->count; i++) {
        benchmark *one = &all->items[i];
        qsort(one->times, ROUNDS, sizeof(*one->times), compare_times);
        const uint64_t median = one->times[ROUNDS / 2];
        printf("%s %s %f\n", one->what, one->method, (double)one->input->size / (double)median);
    }
}

static void add_sample(corpus *all, sample one)
{
    all->size += one.plain.size;
    all->largest = one.plain.size > all->largest ? one.plain.size : all->largest;
    if (one.plain.failed || one.coded.failed || !FZ_PUSH(NULL, &all->samples, one))
        abort();
}

static void add_pipelines(corpus *all, const char *path)
{
    fossilize_archive *archive = scratch_open(path);
    for (uint32_t i = 0;
         i < MAX_PIPELINES && i < fossilize_archive_count(archive, FOSSILIZE_GRAPHICS_PIPELINE); i++) {
        const fz_entry *entry = fz_index_entry(&archive->index, (fz_ref){FOSSILIZE_GRAPHICS_PIPELINE, i});
        sample json = {0};
        char *text = fz_buffer_room(&json.plain, entry->size);
        if (!text || fz_store_read(&archive->index.sources.items->store, entry->offset, text, entry->size,
                                   NULL) != FOSSILIZE_OK)
            abort();
        json.plain.size = entry->size;
        add_sample(all, json);
    }
    fossilize_archive_close(archive);
}

int main(int count, char **arguments)
{
    if (count < 2) {
        fputs("usage: bench_codecs CAPTURE.json [FILE.spv...]\n", stderr);
        return 2;
    }
    static corpus json;
    static corpus spirv;
    add_pipelines(&json, arguments[1]);
    for (int i = 2; i < count; i++) {
        sample module = {.plain = scratch_read(arguments[i])};
        uint8_t *coded = (uint8_t *)fz_buffer_room(&module.coded, FZ_VARINT_ROOM(module.plain.size / 4));
        module.coded.size =
            coded ? fz_varint_encode((const void *)module.plain.bytes, module.plain.size / 4, coded) : 0;
        add_sample(&spirv, module);
    }
    if (!(spirv.scratch = malloc(FZ_VARINT_ROOM(spirv.largest / 4))))
        return 1;
    static benchmark_list all;
    add_benchmark(&all, "copy", "memcpy", &spirv, copy, NULL);
    for (const fz_vector_path *const *path = fz_vector_paths(); *path; path++) {
        add_benchmark(&all, "encode", (*path)->name, &spirv, encode, *path);
        add_benchmark(&all, "decode", (*path)->name, &spirv, decode, *path);
        add_benchmark(&all, "scan", (*path)->name, &json, scan, *path);
    }
    add_benchmark(&all, "read", "tables", &json, read_by_tables, NULL);
    add_benchmark(&all, "read", "cJSON", &json, read_by_cjson, NULL);
    measure(&all);
    return 0;
}
