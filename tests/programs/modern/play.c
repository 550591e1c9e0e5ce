/* A game's frame loop on a headless surface, for traces and names.
 *
 *     play hitches      Two frames stall. It also compiles while loading, and in the background.
 *     play swapchains   Presents to several swapchains. 9 presents count.
 *     play boundaries   Never presents, and ends 4 frames with VK_EXT_frame_boundary.
 *     play shaders      Names and binds shader objects, and names inline code in a stage's chain.
 *     play forever      Creates a pipeline, and presents until it is killed.
 *     play owners       Prints which library has each command that only a trace needs. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "materials.h"
#include "workload.comp.h"

#define COMMAND(name) ((PFN_##name)vkGetDeviceProcAddr(device, #name))

enum {
    FRAME_MICROSECONDS = 5000,
    COMPILE_MICROSECONDS = 200000
};

static VkInstance instance;
static VkDevice device;
static VkQueue queue;
static VkCommandPool pool;
static VkCommandBuffer commands;
static VkFence fence;
static VkShaderModule module;
static material_layout layout;

/* ---- A slow compiler: the driver allocates inside its create call, and the allocator sleeps. ---- */

static _Thread_local bool compiles_slowly;

static void *VKAPI_CALL allocate(void *user, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)user, (void)scope;
    if (compiles_slowly)
        usleep(COMPILE_MICROSECONDS);
    compiles_slowly = false;
    void *memory;
    return posix_memalign(&memory, alignment < sizeof(void *) ? sizeof(void *) : alignment, size) ? NULL
                                                                                                  : memory;
}

static void *VKAPI_CALL reallocate(void *user, void *memory, size_t size, size_t alignment,
                                   VkSystemAllocationScope scope)
{
    (void)user, (void)alignment, (void)scope;
    return realloc(memory, size);
}

static void VKAPI_CALL release(void *user, void *memory)
{
    (void)user;
    free(memory);
}

static const VkAllocationCallbacks allocator = {
    .pfnAllocation = allocate, .pfnReallocation = reallocate, .pfnFree = release};

/* ---- Setting up ---- */

static void set_name(VkObjectType type, uint64_t handle, const char *name)
{
    const VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, NULL,
                                                type, handle, name};
    VK_CHECK(COMMAND(vkSetDebugUtilsObjectNameEXT)(device, &info));
}

static void create_device(void)
{
    const char *const instance_extensions[] = {"VK_KHR_surface", "VK_EXT_headless_surface",
                                               "VK_EXT_debug_utils"};
    const VkInstanceCreateInfo instance_info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &(VkApplicationInfo){.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                                 .pApplicationName = "play",
                                                 .apiVersion = VK_API_VERSION_1_4},
        .enabledExtensionCount = 3,
        .ppEnabledExtensionNames = instance_extensions};
    VK_CHECK(vkCreateInstance(&instance_info, NULL, &instance));
    VkPhysicalDevice gpu;
    VK_CHECK(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &gpu));

    VkPhysicalDeviceShaderObjectFeaturesEXT shader_objects = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT, .shaderObject = VK_TRUE};
    VkPhysicalDeviceVulkan14Features features_1_4 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES,
        .pNext = &shader_objects,
        .maintenance5 = VK_TRUE};
    const VkPhysicalDeviceVulkan13Features features = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .pNext = &features_1_4,
        .synchronization2 = VK_TRUE};
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &features,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &(VkDeviceQueueCreateInfo){.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                                        .queueCount = 1,
                                                        .pQueuePriorities = &(float){1}},
        .enabledExtensionCount = 2,
        .ppEnabledExtensionNames = (const char *[]){"VK_KHR_swapchain", "VK_EXT_shader_object"}};
    VK_CHECK(vkCreateDevice(gpu, &info, &allocator, &device));
    vkGetDeviceQueue(device, 0, 0, &queue);
}

static void set_up(void)
{
    create_device();
    const VkCommandPoolCreateInfo pool_info = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                               .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    VK_CHECK(vkCreateCommandPool(device, &pool_info, NULL, &pool));
    const VkCommandBufferAllocateInfo commands_info = {.sType =
                                                           VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                       .commandPool = pool,
                                                       .commandBufferCount = 1};
    VK_CHECK(vkAllocateCommandBuffers(device, &commands_info, &commands));
    VK_CHECK(vkCreateFence(device, &(VkFenceCreateInfo){.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, NULL,
                           &fence));
    layout = material_layout_create(device, 0);
    module = material_module_create(device, VK_SHADER_STAGE_COMPUTE_BIT, 1);
    set_name(VK_OBJECT_TYPE_SHADER_MODULE, (uint64_t)module, "particles.comp");
}

static void tear_down(void)
{
    vkDestroyShaderModule(device, module, NULL);
    material_layout_destroy(device, layout);
    vkDestroyFence(device, fence, NULL);
    vkDestroyCommandPool(device, pool, NULL);
    vkDestroyDevice(device, &allocator);
    vkDestroyInstance(instance, NULL);
}

/* ---- Frames ---- */

typedef struct window {
    VkSurfaceKHR surface;
    VkSwapchainKHR swapchain;
} window;

/* Retires the window's swapchain, if it has one. */
static void create_swapchain(window *target)
{
    const VkSwapchainCreateInfoKHR info = {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                           .surface = target->surface,
                                           .minImageCount = 4,
                                           .imageFormat = VK_FORMAT_B8G8R8A8_UNORM,
                                           .imageExtent = {16, 16},
                                           .imageArrayLayers = 1,
                                           .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                           .preTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
                                           .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
                                           .presentMode = VK_PRESENT_MODE_FIFO_KHR,
                                           .oldSwapchain = target->swapchain};
    VK_CHECK(vkCreateSwapchainKHR(device, &info, NULL, &target->swapchain));
}

static window open_window(void)
{
    window opened = {0};
    const VkHeadlessSurfaceCreateInfoEXT info = {.sType = VK_STRUCTURE_TYPE_HEADLESS_SURFACE_CREATE_INFO_EXT};
    VK_CHECK(((PFN_vkCreateHeadlessSurfaceEXT)vkGetInstanceProcAddr(instance, "vkCreateHeadlessSurfaceEXT"))(
        instance, &info, NULL, &opened.surface));
    create_swapchain(&opened);
    return opened;
}

static void close_window(window closed)
{
    vkDestroySwapchainKHR(device, closed.swapchain, NULL);
    vkDestroySurfaceKHR(instance, closed.surface, NULL);
}

static void begin_commands(void)
{
    VK_CHECK(vkBeginCommandBuffer(
        commands, &(VkCommandBufferBeginInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
}

static void submit_commands(const void *chain)
{
    VK_CHECK(vkEndCommandBuffer(commands));
    const VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                               .pNext = chain,
                               .commandBufferCount = 1,
                               .pCommandBuffers = &commands};
    VK_CHECK(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE));
    VK_CHECK(vkQueueWaitIdle(queue));
}

/* Each frame binds the pipeline, unless that is null. */
static void draw_frames(window target, int count, VkPipeline pipeline)
{
    for (int i = 0; i < count; i++) {
        uint32_t index;
        VkImage images[16];
        VK_CHECK(vkGetSwapchainImagesKHR(device, target.swapchain, &(uint32_t){16}, images));
        VK_CHECK(vkAcquireNextImageKHR(device, target.swapchain, UINT64_MAX, VK_NULL_HANDLE, fence, &index));
        VK_CHECK(vkWaitForFences(device, 1, &fence, VK_TRUE, UINT64_MAX));
        VK_CHECK(vkResetFences(device, 1, &fence));
        begin_commands();
        if (pipeline)
            vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
        const VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                              .newLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
                                              .image = images[index],
                                              .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
        vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                             0, 0, NULL, 0, NULL, 1, &barrier);
        submit_commands(NULL);
        usleep(FRAME_MICROSECONDS);
        const VkPresentInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                       .swapchainCount = 1,
                                       .pSwapchains = &target.swapchain,
                                       .pImageIndices = &index};
        VK_CHECK(vkQueuePresentKHR(queue, &info));
    }
}

static void insert_label(const char *text)
{
    const VkDebugUtilsLabelEXT label = {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = text};
    COMMAND(vkQueueInsertDebugUtilsLabelEXT)(queue, &label);
}

/* ---- Scenarios ---- */

typedef struct compilation {
    const char *name;
    uint32_t number;
    VkPipeline pipeline;
    atomic_bool is_done;
} compilation;

static void *compile(void *argument)
{
    compilation *job = argument;
    material described;
    material_describe_compute(&described, job->number, module, layout.pipeline);
    compiles_slowly = true;
    VK_CHECK(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &described.compute, NULL, &job->pipeline));
    set_name(VK_OBJECT_TYPE_PIPELINE, (uint64_t)job->pipeline, job->name);
    set_name(VK_OBJECT_TYPE_PIPELINE, (uint64_t)job->pipeline, "a later name");
    job->is_done = true;
    return NULL;
}

static void play_hitches(void)
{
    compilation jobs[] = {{.name = "logo", .number = 0},
                          {.name = "ui_blur", .number = 1},
                          {.name = "water_deep", .number = 2},
                          {.name = "far_trees", .number = 3}};
    const window screen = open_window();
    compile(&jobs[0]);
    insert_label("scene:menu");
    draw_frames(screen, 10, jobs[0].pipeline);
    compile(&jobs[1]);
    draw_frames(screen, 10, jobs[1].pipeline);

    insert_label("scene: harbour");
    insert_label("shadow pass");
    draw_frames(screen, 10, jobs[0].pipeline);
    pthread_t worker;
    pthread_create(&worker, NULL, compile, &jobs[2]);
    pthread_join(worker, NULL);
    draw_frames(screen, 10, jobs[2].pipeline);

    pthread_create(&worker, NULL, compile, &jobs[3]);
    while (!jobs[3].is_done)
        draw_frames(screen, 1, jobs[2].pipeline);
    pthread_join(worker, NULL);
    draw_frames(screen, 10, jobs[2].pipeline);
    draw_frames(screen, 10, jobs[3].pipeline);
    for (size_t i = 0; i < sizeof(jobs) / sizeof(*jobs); i++)
        vkDestroyPipeline(device, jobs[i].pipeline, NULL);
    close_window(screen);
}

static void play_swapchains(void)
{
    window first = open_window();
    const window second = open_window();
    draw_frames(first, 2, VK_NULL_HANDLE);
    draw_frames(second, 10, VK_NULL_HANDLE);
    VkSwapchainKHR retired = first.swapchain;
    create_swapchain(&first);
    draw_frames(first, 3, VK_NULL_HANDLE);
    vkDestroySwapchainKHR(device, retired, NULL);
    draw_frames(second, 10, VK_NULL_HANDLE);
    close_window(first);
    draw_frames(second, 4, VK_NULL_HANDLE);
    close_window(second);
}

static void play_boundaries(void)
{
    VkFrameBoundaryEXT boundary = {.sType = VK_STRUCTURE_TYPE_FRAME_BOUNDARY_EXT};
    for (uint32_t i = 0; i < 6; i++) {
        boundary.flags = i % 2 ? VK_FRAME_BOUNDARY_FRAME_END_BIT_EXT : 0;
        begin_commands();
        submit_commands(&boundary);
    }
    const VkSubmitInfo2 info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .pNext = &boundary};
    VK_CHECK(vkQueueSubmit2(queue, 1, &info, VK_NULL_HANDLE));
    VK_CHECK(vkQueueWaitIdle(queue));
}

static void play_shaders(void)
{
    const VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = sizeof(workload_comp),
                                           .pCode = workload_comp};
    material described;
    material_describe_compute(&described, 0, VK_NULL_HANDLE, layout.pipeline);
    described.compute.stage.pNext =
        &(VkDebugUtilsObjectNameInfoEXT){.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                         .pNext = &code,
                                         .objectType = VK_OBJECT_TYPE_SHADER_MODULE,
                                         .pObjectName = "inline.comp"};
    VkPipeline pipeline;
    VK_CHECK(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &described.compute, NULL, &pipeline));
    vkDestroyPipeline(device, pipeline, NULL);

    /* The second shader may well get the handle of the first. */
    const VkShaderStageFlagBits stage = VK_SHADER_STAGE_COMPUTE_BIT;
    for (uint32_t i = 0; i < 2; i++) {
        material_describe_compute(&described, i, VK_NULL_HANDLE, layout.pipeline);
        const VkShaderCreateInfoEXT info = {.sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                            .stage = stage,
                                            .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                            .codeSize = code.codeSize,
                                            .pCode = code.pCode,
                                            .pName = "main",
                                            .setLayoutCount = 1,
                                            .pSetLayouts = &layout.set,
                                            .pSpecializationInfo = &described.specialization};
        VkShaderEXT shader;
        VK_CHECK(COMMAND(vkCreateShadersEXT)(device, 1, &info, NULL, &shader));
        set_name(VK_OBJECT_TYPE_SHADER_EXT, (uint64_t)shader, i ? "smoke" : "sparks");
        begin_commands();
        COMMAND(vkCmdBindShadersEXT)(commands, 1, &stage, &shader);
        COMMAND(vkCmdBindShadersEXT)(commands, 1, &stage, NULL);
        COMMAND(vkCmdBindShadersEXT)(commands, 1, &stage, &shader);
        VK_CHECK(vkEndCommandBuffer(commands));
        COMMAND(vkDestroyShaderEXT)(device, shader, NULL);
    }
}

static void play_forever(void)
{
    compilation job = {.name = "logo"};
    compile(&job);
    const window screen = open_window();
    for (;;)
        draw_frames(screen, 1, job.pipeline);
}

static void print_owners(void)
{
    const char *const names[] = {"vkQueuePresentKHR", "vkQueueSubmit", "vkCmdBindPipeline",
                                 "vkCmdBindShadersEXT"};
    for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++) {
        const PFN_vkVoidFunction function = vkGetDeviceProcAddr(device, names[i]);
        void *address;
        memcpy((void *)&address, (const void *)&function, sizeof(address));
        Dl_info found;
        puts(dladdr(address, &found) ? found.dli_fname : "none");
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*play)(void);
    } scenarios[] = {{"hitches", play_hitches},       {"swapchains", play_swapchains},
                     {"boundaries", play_boundaries}, {"shaders", play_shaders},
                     {"forever", play_forever},       {"owners", print_owners}};
    for (size_t i = 0; argc == 2 && i < sizeof(scenarios) / sizeof(*scenarios); i++) {
        if (strcmp(argv[1], scenarios[i].name) == 0) {
            set_up();
            scenarios[i].play();
            tear_down();
            return 0;
        }
    }
    fputs("usage: play SCENARIO\n", stderr);
    return 2;
}
