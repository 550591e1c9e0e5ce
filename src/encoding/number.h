/* Numbers as decimal text, without printf: fast, and independent of the locale. */
#ifndef FZ_NUMBER_H
#define FZ_NUMBER_H

#include <stdint.h>

enum {
    FZ_NUMBER_SIZE = 32
};

/* Each writes at most FZ_NUMBER_SIZE bytes and no terminator, and returns the end. */
char *fz_format_unsigned(char *out, uint64_t value);
char *fz_format_hex(char *out, uint64_t value); /* 16 digits. */
/* A finite float, with a point or an exponent, in digits that read back as the same bits. */
char *fz_format_float(char *out, float value);

/* digits * 10^exponent */
float fz_decimal_to_float(uint64_t digits, int exponent);

#endif
