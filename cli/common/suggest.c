#include "cli/common/suggest.h"

#include "base/text.h"

enum {
    MAX_LENGTH = 63
};

static size_t smaller(size_t first, size_t second)
{
    return first < second ? first : second;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *typed, const char *name)
{
    const size_t rows = smaller(strlen(typed), MAX_LENGTH);
    const size_t columns = smaller(strlen(name), MAX_LENGTH);
    uint8_t table[MAX_LENGTH + 1][MAX_LENGTH + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j) {
                const size_t differs = fz_to_lower(typed[i - 1]) != fz_to_lower(name[j - 1]);
                best = smaller(table[i - 1][j - 1] + differs, smaller(table[i - 1][j], table[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1])
                best = smaller(best, table[i - 2][j - 2] + 1U);
            table[i][j] = (uint8_t)best;
        }
    }
    return table[rows][columns];
}

void cli_offer_name(cli_suggestion *suggestion, const char *name)
{
    const size_t size = strlen(suggestion->typed);
    const size_t max_distance = size < 6 ? 1 : 2;
    size_t distance = edit_distance(suggestion->typed, name);
    if (size >= 3 && strstr(name, suggestion->typed))
        distance = smaller(distance, max_distance);
    if (distance <= max_distance && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
