#ifndef API_2_PROGRAM_H
#define API_2_PROGRAM_H

#include <fossilize/fossilize.h>
#include <stdio.h>
#include <string.h>

extern fossilize_error error;

void check(bool holds, const char *text, const char *file, int line);
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define CHECK_OK(call) CHECK((call) == FOSSILIZE_OK)

void use_trace(void);
bool open_device(fossilize_vulkan *vulkan);
void close_device(const fossilize_vulkan *vulkan);

void use_wrappers(const fossilize_vulkan *vulkan);
void use_prewarm_controls(const fossilize_vulkan *vulkan);
void use_queries(void);

#endif
