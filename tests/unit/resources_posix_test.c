/* What the library takes from the system: temporary files and threads' stacks. */
#include <pthread.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "base/thread.h"
#include "scene.h"
#include "unit.h"

/* A file size limit of 0 stands in for a full temporary folder. */
static void a_recorder_without_a_path_writes_no_file(void **state)
{
    (void)state;
    enum {
        MODULES = 20,
        MODULE_SIZE = 1 << 20
    };
    uint32_t *code = memset(malloc(MODULE_SIZE), 0xff, MODULE_SIZE);
    const FzShaderModuleCreateInfo module = {scene_code.sType, .codeSize = MODULE_SIZE, .pCode = code};
    fossilize_recorder *recorder;
    assert_ok(fossilize_recorder_create(NULL, &recorder, NULL));
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, limit.rlim_max}), 0);
    for (code[0] = 0; code[0] < MODULES; code[0]++)
        fossilize_record(recorder, &module, NULL, NULL, NULL);
    setrlimit(RLIMIT_FSIZE, &limit);
    assert_int_equal(fossilize_recorder_count(recorder, FOSSILIZE_SHADER_MODULE), MODULES);
    fossilize_recorder_destroy(recorder);
    free(code);
}

#ifndef __ANDROID__
static void set_default_stack_size(size_t size)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    assert_int_equal(pthread_setattr_default_np(&attributes), 0);
    pthread_attr_destroy(&attributes);
}
#endif

static void get_stack_size(void *size)
{
    pthread_attr_t attributes;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstacksize(&attributes, size);
    pthread_attr_destroy(&attributes);
}

static void a_thread_has_stack_for_a_compiler_whatever_the_default(void **state)
{
    (void)state;
#ifndef __ANDROID__
    set_default_stack_size(128 << 10); /* As on musl. */
#endif
    size_t size = 0;
    fz_thread thread;
    assert_true(fz_thread_start(&thread, get_stack_size, &size));
    fz_thread_join(&thread);
    assert_true(size >= 7 << 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_recorder_without_a_path_writes_no_file),
        cmocka_unit_test(a_thread_has_stack_for_a_compiler_whatever_the_default),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
