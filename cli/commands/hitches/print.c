/* The findings as text and as JSON. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/commands/hitches/findings.h"
#include "cli/common/json.h"
#include "cli/common/text.h"

enum {
    LISTED_FRAMES = 20,
    LISTED_PIPELINES = 3, /* Of each frame. */
};

typedef enum table_column {
    COLUMN_TRACE,
    COLUMN_FRAME,
    COLUMN_SCENE,
    COLUMN_COST,
    COLUMN_PIPELINE,
    COLUMN_WHY,
    COLUMN_COUNT
} table_column;

/* Safe for a terminal. A cell may be NULL. */
typedef struct table_row {
    char *cells[COLUMN_COUNT];
} table_row;

typedef FZ_VECTOR(table_row) table_rows;

static double milliseconds(int64_t nanoseconds)
{
    return (double)nanoseconds / 1e6;
}

/* "1,204" */
static cli_short_text count_text(uint64_t count)
{
    char digits[24];
    const int size = snprintf(digits, sizeof digits, "%" PRIu64, count);
    cli_short_text result = {0};
    char *out = result.text;
    for (int i = 0; i < size; i++) {
        if (i > 0 && (size - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    return result;
}

static char *safe_cell(const char *text)
{
    char safe[1024];
    cli_make_safe(safe, sizeof safe, text);
    return text ? cli_format("%s", safe) : NULL;
}

static size_t width_of(const char *cell)
{
    size_t width = 0;
    for (; cell && *cell; cell++)
        width += (*cell & 0xc0) != 0x80;
    return width;
}

static void add_rows(table_rows *rows, const hitch_findings *findings, const found_frame *frame,
                     bool lists_all)
{
    table_row row = {{
        [COLUMN_TRACE] = findings->trace_count > 1 ? safe_cell(frame->trace) : NULL,
        [COLUMN_FRAME] = safe_cell(count_text(frame->number).text),
        [COLUMN_SCENE] = safe_cell(frame->scene),
        [COLUMN_COST] = cli_format("%.1f ms", milliseconds(frame->cost)),
    }};
    for (size_t i = 0; i < frame->pipeline_count; i++, row = (table_row){0}) {
        const found_pipeline *pipeline = &findings->pipelines.items[frame->first_pipeline + i];
        if (i == LISTED_PIPELINES && !lists_all) {
            row.cells[COLUMN_PIPELINE] =
                cli_format("and %s more", count_text(frame->pipeline_count - i).text);
            CLI_PUSH(rows, row);
            return;
        }
        row.cells[COLUMN_PIPELINE] =
            pipeline->has_id ? cli_format(FZ_HASH_FORMAT "%s%s", pipeline->id, pipeline->name ? " " : "",
                                          cli_safe(pipeline->name).text)
                             : cli_format("(no id)");
        row.cells[COLUMN_WHY] = safe_cell(pipeline->why);
        CLI_PUSH(rows, row);
    }
}

/* A column of width 0 is left out. No line ends with spaces. */
static void print_row(const char *const *cells, const size_t *widths)
{
    size_t spaces = 0;
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        if (!widths[column])
            continue;
        const size_t padding = widths[column] - width_of(cells[column]);
        const bool is_number = column == COLUMN_FRAME || column == COLUMN_COST;
        spaces += 2 + (is_number ? padding : 0);
        if (cells[column]) {
            printf("%*s%s", (int)spaces, "", cells[column]);
            spaces = 0;
        }
        spaces += is_number ? 0 : padding;
    }
    putchar('\n');
}

static void print_table(const hitch_findings *findings, const found_frames *frames, const char *cost_heading,
                        const char *pipeline_heading, bool lists_all)
{
    const char *const headings[COLUMN_COUNT] = {"TRACE",      "FRAME",          "SCENE",
                                                cost_heading, pipeline_heading, "WHY"};
    const size_t listed = lists_all || frames->count < LISTED_FRAMES ? frames->count : LISTED_FRAMES;
    table_rows rows = {0};
    for (size_t i = 0; i < listed; i++)
        add_rows(&rows, findings, &frames->items[i], lists_all);
    size_t widths[COLUMN_COUNT] = {0};
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        for (size_t i = 0; i < rows.count; i++)
            if (width_of(rows.items[i].cells[column]) > widths[column])
                widths[column] = width_of(rows.items[i].cells[column]);
        if (widths[column] && widths[column] < strlen(headings[column]))
            widths[column] = strlen(headings[column]);
    }
    putchar('\n');
    print_row(headings, widths);
    for (size_t i = 0; i < rows.count; i++) {
        print_row((const char *const *)rows.items[i].cells, widths);
        for (size_t column = 0; column < COLUMN_COUNT; column++)
            free(rows.items[i].cells[column]);
    }
    free(rows.items);
    if (listed < frames->count)
        printf("  and %s more; --all lists them\n", count_text(frames->count - listed).text);
}

static void print_frame_times(const hitch_findings *findings)
{
    const hitch_durations *times = &findings->frame_times;
    printf("%s frame%s", count_text(times->count).text, cli_plural(times->count));
    if (findings->trace_count > 1)
        printf(" in %zu traces", findings->trace_count);
    if (findings->skipped_frames)
        printf(" (%s more skipped)", count_text(findings->skipped_frames).text);
    printf(": median %.1f ms, 99th percentile %.1f ms, worst %.1f ms.\n", milliseconds(hitch_median(times)),
           milliseconds(hitch_percentile(times, 99)), milliseconds(hitch_percentile(times, 100)));
}

void hitch_print_text(const hitch_findings *findings, bool lists_all, bool lists_other_late)
{
    if (!findings->frame_times.count) {
        printf("%s, so hitches cannot be told. %s pipeline%s created.\n",
               findings->skipped_frames ? "Every frame is in a skipped scene"
                                        : "There are no frames, only creations",
               count_text(findings->created).text, findings->created == 1 ? " was" : "s were");
        return;
    }
    print_frame_times(findings);
    const size_t hitch_count = findings->hitches.count;
    const uint64_t other_late = findings->late - findings->late_in_hitches;
    if (hitch_count) {
        printf("%s hitch%s lost %s ms to %s late pipeline%s.\n", count_text(hitch_count).text,
               hitch_count == 1 ? "" : "es",
               count_text((uint64_t)(findings->stall_ms < 1e18 ? findings->stall_ms + 0.5 : 1e18)).text,
               count_text(findings->late_in_hitches).text, cli_plural(findings->late_in_hitches));
        print_table(findings, &findings->hitches, "STALL", "PIPELINE", lists_all);
    } else {
        printf("No hitches%s.\n", other_late ? "" : ", and no late pipelines");
    }
    if (other_late) {
        printf("\n%s%s pipeline%s created late but caused no hitch here. With a cold driver cache that may "
               "change%s\n",
               count_text(other_late).text, hitch_count ? " more" : "", other_late == 1 ? " was" : "s were",
               lists_other_late ? "." : "; --all lists them.");
        if (lists_other_late)
            print_table(findings, &findings->other_late, "TIME", "PIPELINE", lists_all);
    }
    if (findings->suspects.count) {
        printf("\n%s suspect frame%s took over twice the median and bound a pipeline for the first time, "
               "with no slow\n"
               "create call to explain it. The driver may put off compiling until the first draw.\n",
               count_text(findings->suspects.count).text, cli_plural(findings->suspects.count));
        print_table(findings, &findings->suspects, "TIME", "FIRST BOUND", lists_all);
    }
}

static void put_milliseconds(fz_json_stream *json, const char *key, int64_t nanoseconds)
{
    fz_json_put_fixed(json, key, (nanoseconds + 500) / 1000, 3);
}

static void put_pipeline(fz_json_stream *json, const found_pipeline *pipeline, bool has_time)
{
    fz_json_begin_object(json, NULL);
    if (pipeline->has_id)
        fz_json_put_hash(json, "id", pipeline->id);
    else
        fz_json_put_raw(json, "id", "null");
    fz_json_put_string(json, "name", pipeline->name);
    if (has_time)
        put_milliseconds(json, "ms", pipeline->time);
    fz_json_put_string(json, "verdict", pipeline->verdict);
    fz_json_put_string(json, "why", pipeline->why);
    fz_json_end(json);
}

static void put_frames(fz_json_stream *json, const char *key, const hitch_findings *findings,
                       const found_frames *frames)
{
    fz_json_begin_array(json, key);
    for (size_t i = 0; i < frames->count; i++) {
        const found_frame *frame = &frames->items[i];
        fz_json_begin_object(json, NULL);
        fz_json_put_string(json, "trace", frame->trace);
        fz_json_put_unsigned(json, "frame", frame->number);
        fz_json_put_string(json, "scene", frame->scene);
        put_milliseconds(json, "frameMs", frame->duration);
        if (frames == &findings->hitches)
            put_milliseconds(json, "stallMs", frame->cost);
        fz_json_begin_array(json, "pipelines");
        for (size_t k = 0; k < frame->pipeline_count; k++)
            put_pipeline(json, &findings->pipelines.items[frame->first_pipeline + k],
                         frames != &findings->suspects);
        fz_json_end(json);
        fz_json_end(json);
    }
    fz_json_end(json);
}

void hitch_print_json(const hitch_findings *findings)
{
    const hitch_durations *times = &findings->frame_times;
    static const char *const time_keys[] = {"medianFrameMs", "p99FrameMs", "worstFrameMs"};
    const int64_t time_values[] = {hitch_median(times), hitch_percentile(times, 99),
                                   hitch_percentile(times, 100)};
    fz_json_stream json = cli_json_stdout(2);
    fz_json_begin_object(&json, NULL);
    fz_json_put_unsigned(&json, "traces", findings->trace_count);
    fz_json_put_unsigned(&json, "frames", times->count);
    fz_json_put_unsigned(&json, "skippedFrames", findings->skipped_frames);
    for (size_t i = 0; i < FZ_COUNT_OF(time_keys); i++) {
        if (times->count)
            put_milliseconds(&json, time_keys[i], time_values[i]);
        else
            fz_json_put_raw(&json, time_keys[i], "null");
    }
    fz_json_put_unsigned(&json, "creations", findings->created);
    fz_json_put_unsigned(&json, "prewarmCreations", findings->prewarmed);
    fz_json_put_unsigned(&json, "lateCreations", findings->late);
    fz_json_put_real(&json, "stallMs", round(findings->stall_ms * 1000) / 1000);
    fz_json_put_unsigned(&json, "suspectFrames", findings->suspects.count);
    put_frames(&json, "hitches", findings, &findings->hitches);
    put_frames(&json, "otherLate", findings, &findings->other_late);
    put_frames(&json, "suspects", findings, &findings->suspects);
    fz_json_end(&json);
}
