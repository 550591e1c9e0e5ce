/* Prewarming a large archive keeps few Vulkan objects alive at once.
 * ctest-labels: unsanitized
 */
#include "materials.h"
#include "replay_setup.h"

#include <stdatomic.h>

enum {
    PIPELINE_COUNT = 200000
};

typedef struct engine {
    setup setup;
    atomic_uint pipelines;
} engine;

static void destroy_at_once(void *user, const fossilize_object *object)
{
    engine *self = user;
    setup_destroy_handle(&self->setup, object->type, object->handle);
    self->pipelines++;
}

static void live_objects_stay_bounded_when_every_pipeline_has_its_own_layout(void **state)
{
    (void)state;
    engine self = {.pipelines = 0};
    setup_start(&self.setup, "", NULL);
    for (uint32_t number = 0; number < PIPELINE_COUNT; number++) {
        const uint64_t first = FIRST_PIPELINE + 4 * (uint64_t)number;
        assert_ok(try_record_layout(self.setup.recorder, first, number + 1, NULL));
        material described;
        setup_describe(&described, number);
        described.graphics.layout = (VkPipelineLayout)(first + 2);
        setup_record(&self.setup, &described.graphics, first + 3);
    }
    setup_open_archive(&self.setup);
    assert_int_equal(fossilize_archive_count(self.setup.archive, FOSSILIZE_PIPELINE_LAYOUT),
                     PIPELINE_COUNT + 1);

    const fossilize_prewarm_desc desc = {.archive = self.setup.archive,
                                         .vulkan = &self.setup.vulkan,
                                         .created = destroy_at_once,
                                         .user = &self,
                                         .release_types = ~FOSSILIZE_TYPE_BIT(FOSSILIZE_GRAPHICS_PIPELINE)};
    assert_ok(fossilize_prewarm_all(&desc, 2, NULL, NULL));
    assert_int_equal(self.pipelines, PIPELINE_COUNT);
    const unsigned long peak = setup_stop(&self.setup);
    print_message("At most %lu Vulkan objects were alive.\n", peak);
    assert_in_range(peak, 1, 2000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(live_objects_stay_bounded_when_every_pipeline_has_its_own_layout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
