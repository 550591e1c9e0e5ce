/* The JSON stream writer. */
#include <math.h>

#include "unit.h"
#include "json/stream.h"

static void assert_wrote(fz_buffer *out, const char *expected)
{
    assert_string_equal(fz_buffer_string(out), expected);
    fz_buffer_deinit(out);
}

static void lines_break_to_the_given_depth_and_the_buffer_may_be_emptied(void **state)
{
    (void)state;
    fz_buffer out = {0};
    fz_json_stream json = {.out = &out, .line_depth = 2};
    fz_json_begin_object(&json, NULL);
    fz_json_begin_array(&json, "none");
    fz_json_end(&json);
    assert_wrote(&out, "{\n  \"none\": []");
    fz_json_begin_array(&json, "rows");
    fz_json_begin_object(&json, NULL);
    fz_json_put_hash(&json, "id", 255);
    fz_json_put_bool(&json, "ok", true);
    fz_json_end(&json);
    fz_json_put_string(&json, NULL, NULL);
    fz_json_end(&json);
    fz_json_end(&json);
    assert_wrote(&out, ",\n  \"rows\": [\n    {\"id\":\"00000000000000ff\",\"ok\":true},\n    null\n  ]\n}");
}

static void numbers_are_exact(void **state)
{
    (void)state;
    fz_buffer out = {0};
    fz_json_stream json = {.out = &out};
    fz_json_begin_array(&json, NULL);
    fz_json_put_unsigned(&json, NULL, UINT64_MAX);
    fz_json_put_fixed(&json, NULL, INT64_MIN, 0);
    fz_json_put_fixed(&json, NULL, 1500, 3);
    fz_json_put_fixed(&json, NULL, -7, 3);
    fz_json_put_real(&json, NULL, 0.25);
    fz_json_put_real(&json, NULL, INFINITY);
    fz_json_end(&json);
    assert_wrote(&out, "[18446744073709551615,-9223372036854775808,1.500,-0.007,0.25,null]");
}

static void any_bytes_become_valid_utf8(void **state)
{
    (void)state;
    fz_buffer out = {0};
    fz_json_stream json = {.out = &out};
    fz_json_put_string(&json, NULL, "\"\\\n\x1b\xc3\xa9\xc2\x9b\xff");
    assert_wrote(&out, "\"\\\"\\\\\\n\\u001b\xc3\xa9\\u009b\\ufffd\"");
    json.is_lossless = true;
    fz_json_put_raw(&json, NULL, "[\"\xff\",\n1]");
    assert_wrote(&out, "[\"\\udcff\",\n1]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_break_to_the_given_depth_and_the_buffer_may_be_emptied),
        cmocka_unit_test(numbers_are_exact),
        cmocka_unit_test(any_bytes_become_valid_utf8),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
