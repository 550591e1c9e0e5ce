/* The parts of repro.c that never change. */
#ifndef CLI_EXPORT_C_FIXED_TEXT_H
#define CLI_EXPORT_C_FIXED_TEXT_H

extern const char c_opening_comment[], c_helpers[];
extern const char c_device_function[], c_float_bits[], c_keep_supported[], c_chain_features[];

#endif
