#include "drivers.h"

#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

void test_set_environment(const char *name, const char *value)
{
#ifdef _WIN32
    assert_int_equal(_putenv_s(name, value), 0);
#else
    assert_int_equal(setenv(name, value, 1), 0);
#endif
}

static void use_manifest(const char *path)
{
    test_set_environment("VK_ICD_FILENAMES", path);
    test_set_environment("VK_DRIVER_FILES", path);
    test_set_environment("NODEVICE_SELECT", "1");
}

void test_use_fault_driver(const char *faults)
{
    use_manifest(TEST_FAULT_DRIVER);
    test_set_environment("FAULT_DRIVER_FAULTS", faults);
}

void test_use_lavapipe(void)
{
    static const char *const endings[] = {".aarch64.json", ".armv8l.json", ".i686.json", ".x86_64.json",
                                          ".json"};
    test_set_environment("MESA_SHADER_CACHE_DISABLE", "true");
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        char path[128];
        snprintf(path, sizeof path, "/usr/share/vulkan/icd.d/lvp_icd%s", endings[i]);
        FILE *manifest = fopen(path, "r");
        if (manifest) {
            fclose(manifest);
            use_manifest(path);
            return;
        }
    }
    print_message("SKIPPED: Mesa's lvp driver is not installed\n");
    skip();
}
