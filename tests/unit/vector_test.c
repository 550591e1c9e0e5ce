/* Every vector path against the scalar one, and the scalar one against the format. */
#include <stdlib.h>
#include <string.h>

#include "encoding/varint.h"
#include "encoding/vector/path.h"
#include "random.h"
#include "unit.h"

enum {
    ROUNDS = 3000,
    MAX_WORDS = 700
};

/* A copy without spare bytes, so that a sanitizer sees any access beyond. */
static void *exact_copy(const void *bytes, size_t size)
{
    void *copy = malloc(size ? size : 1);
    assert_non_null(copy);
    return memcpy(copy, bytes, size);
}

static size_t random_words(uint64_t *seed, uint32_t *words)
{
    const size_t count = random_below(seed, MAX_WORDS);
    const uint32_t min_shift = random_below(seed, 32);
    for (size_t i = 0; i < count; i++) {
        const uint32_t shift = min_shift + random_below(seed, 32 - min_shift);
        words[i] = (uint32_t)random_bits(seed) >> shift;
    }
    return count;
}

static void varints_have_the_specified_bytes(void **state)
{
    (void)state;
    const uint32_t words[] = {0x7f, 0x80, 0x10000, 0x07230203, 0xffffffff};
    const uint8_t expected[] = {0x7f, 0x80, 0x01, 0x80, 0x80, 0x04, 0x83, 0x84,
                                0x8c, 0x39, 0xff, 0xff, 0xff, 0xff, 0x0f};
    uint8_t bytes[FZ_VARINT_ROOM(5)];
    assert_int_equal(fz_varint_encode(words, 5, bytes), sizeof(expected));
    assert_memory_equal(bytes, expected, sizeof(expected));
}

static void bad_varints_are_named(void **state)
{
    (void)state;
    uint32_t word = 1;
    assert_non_null(
        strstr(fz_varint_decode((const uint8_t *)"\x80\x80\x80\x80\x80\x00", 6, &word, 1), "overlong"));
    assert_non_null(
        strstr(fz_varint_decode((const uint8_t *)"\xff\xff\xff\xff\x1f", 5, &word, 1), "overlong"));
    assert_non_null(strstr(fz_varint_decode((const uint8_t *)"\x80", 1, &word, 1), "end before"));
    assert_non_null(strstr(fz_varint_decode((const uint8_t *)"\x01\x01", 2, &word, 1), "left over"));
    assert_null(
        fz_varint_decode((const uint8_t *)"\x80\x00", 2, &word, 1)); /* Longer than needed, as in 2018. */
    assert_int_equal(word, 0);
}

static void check_decoders_agree(const uint8_t *bytes, size_t size, size_t count)
{
    uint32_t expected[MAX_WORDS + 1] = {0};
    const char *fault = fz_scalar_path.decode(bytes, size, expected, count);
    for (const fz_vector_path *const *path = fz_vector_paths(); *path; path++) {
        uint8_t *input = exact_copy(bytes, size);
        uint32_t *words = exact_copy(expected, count * sizeof(*words));
        memset(words, 0xee, count * sizeof(*words));
        assert_ptr_equal((*path)->decode(input, size, words, count), fault);
        if (!fault)
            assert_memory_equal(words, expected, count * sizeof(*words));
        free(words);
        free(input);
    }
}

static void every_path_encodes_varints_alike(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        uint32_t words[MAX_WORDS];
        uint32_t decoded[MAX_WORDS];
        uint8_t expected[FZ_VARINT_ROOM(MAX_WORDS)] = {0};
        const size_t count = random_words(&seed, words);
        const size_t size = fz_scalar_path.encode(words, count, expected);
        assert_null(fz_scalar_path.decode(expected, size, decoded, count));
        assert_memory_equal(decoded, words, count * sizeof(*words));
        for (const fz_vector_path *const *path = fz_vector_paths(); *path; path++) {
            uint32_t *input = exact_copy(words, count * sizeof(*words));
            uint8_t *bytes = memset(exact_copy(expected, FZ_VARINT_ROOM(count)), 0xee, size);
            assert_int_equal((*path)->encode(input, count, bytes), size);
            assert_memory_equal(bytes, expected, size);
            free(bytes);
            free(input);
        }
        check_decoders_agree(expected, size, count);
        check_decoders_agree(expected, size, random_below(&seed, count + 2));
        const size_t place = random_below(&seed, size + 1);
        expected[place] ^= (uint8_t)(1 << random_below(&seed, 8));
        check_decoders_agree(expected, size, count);
        memset(expected + place, 0x80, random_below(&seed, size - place + 1));
        check_decoders_agree(expected, size, count);
    }
}

static void the_scanner_skips_braces_in_strings_and_escapes(void **state)
{
    (void)state;
    const char text[] = "{\"a\":\"}\\\"}\\\\\",\"b\":{}} {}";
    assert_int_equal(fz_scalar_path.scan_object(text, sizeof(text) - 1), sizeof(text) - 4);
    assert_int_equal(fz_scalar_path.scan_object(text, sizeof(text) - 5), 0);
}

static void every_path_scans_alike(void **state)
{
    (void)state;
    uint64_t seed = 2;
    int ended_late = 0;
    for (int round = 0; round < 10 * ROUNDS; round++) {
        static const char letters[] = "\\{{{}}}\"\"abcdefghij\xfb\xfd[],:0123456789";
        char text[600] = "{";
        const size_t size = 1 + random_below(&seed, sizeof(text));
        const size_t first_letter = round % 2; /* Half the rounds have no backslash. */
        for (size_t i = 1; i < size; i++)
            text[i] = letters[first_letter + random_below(&seed, sizeof(letters) - 1 - first_letter)];
        const size_t expected = fz_scalar_path.scan_object(text, size);
        ended_late += expected > 128;
        char *input = exact_copy(text, size);
        for (const fz_vector_path *const *path = fz_vector_paths(); *path; path++)
            assert_int_equal((*path)->scan_object(input, size), expected);
        free(input);
    }
    assert_true(ended_late > 100);
}

int main(void)
{
    for (const fz_vector_path *const *path = fz_vector_paths(); *path; path++)
        print_message("path: %s\n", (*path)->name);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(varints_have_the_specified_bytes),
        cmocka_unit_test(bad_varints_are_named),
        cmocka_unit_test(every_path_encodes_varints_alike),
        cmocka_unit_test(the_scanner_skips_braces_in_strings_and_escapes),
        cmocka_unit_test(every_path_scans_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
