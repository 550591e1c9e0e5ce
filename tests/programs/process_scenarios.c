/* Programs that fork, handle signals, cancel threads or exit abruptly, for the layer's tests. Their pipelines
 * are those of materials.h. */
#include "scene.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <malloc.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "schema/generated/mirror.h"

enum {
    THREADS = 4
};

typedef struct session {
    test_device vulkan;
    scene_context context;
} session;

/* Static, so that what a scenario leaves alive is not reported as a leak. */
static session first;
static char **operands;
static atomic_uint next_number;

static session open_session(const void *instance_chain)
{
    const test_device vulkan = test_device_create(&(test_device_desc){.instance_chain = instance_chain});
    return (session){vulkan, scene_context_create(vulkan.device)};
}

static void close_session(const session *open)
{
    scene_context_destroy(&open->context);
    test_device_destroy(&open->vulkan);
}

static void create_pipeline(const session *open, uint32_t number)
{
    material plain;
    VkPipeline pipeline;
    scene_describe(&open->context, &plain, number);
    VK_CHECK(
        vkCreateGraphicsPipelines(open->context.device, VK_NULL_HANDLE, 1, &plain.graphics, NULL, &pipeline));
    vkDestroyPipeline(open->context.device, pipeline, NULL);
}

static void run_session(uint32_t number, uint32_t count)
{
    const session open = open_session(NULL);
    for (uint32_t i = 0; i < count; i++)
        create_pipeline(&open, number + i);
    close_session(&open);
}

static void print_line(const char *line)
{
    SCENE_EXPECT(write(STDOUT_FILENO, line, strlen(line)) > 0);
}

/* ---- Instances, devices and threads ---- */

static void idle_device(void)
{
    first.vulkan = test_device_create(&(test_device_desc){0});
    test_device_destroy(&first.vulkan);
}

static void instance_after_instance(void)
{
    for (uint32_t i = 0; i < 20; i++) {
        run_session(i, 1);
        SCENE_EXPECT(i > 0 || chdir("elsewhere") == 0);
    }
}

static void *sessions_until_done(void *total)
{
    for (uint32_t number; (number = atomic_fetch_add(&next_number, 10)) < *(const uint32_t *)total;)
        run_session(number, 10);
    return NULL;
}

/* COUNT pipelines, ten to a device, so that some thread is nearly always folding. */
static void short_lived_devices(void)
{
    uint32_t total = (uint32_t)strtoul(operands[0], NULL, 0);
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        SCENE_EXPECT(pthread_create(&threads[i], NULL, sessions_until_done, &total) == 0);
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

/* Twenty devices in turn, each with one pipeline from number FIRST on. Then prints the process's I/O
 * counters. */
static void device_after_device(void)
{
    for (uint32_t i = 0; i < 20; i++)
        run_session((uint32_t)strtoul(operands[0], NULL, 0) + i, 1);
    char counters[512] = "";
    SCENE_EXPECT(read(open("/proc/self/io", O_RDONLY), counters, sizeof(counters) - 1) > 0);
    print_line(counters);
}

/* Destroys one of two devices, and leaves without folding. */
static void one_of_two_devices(void)
{
    first = open_session(NULL);
    create_pipeline(&first, 0);
    run_session(1, 1);
    _exit(0);
}

static uint64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

static void *close_in_thread(void *open)
{
    close_session(open);
    return NULL;
}

/* For the benchmark. After COUNT pipelines, prints the slowest of 10,000 more create calls. With a second
 * operand, another thread destroys a second device meanwhile. */
static void destroy_while_creating(void)
{
    const uint32_t count = (uint32_t)strtoul(operands[0], NULL, 0);
    session other = open_session(NULL);
    for (uint32_t i = 0; i < count; i++)
        create_pipeline(&other, i);
    const bool destroys = operands[1] != NULL;
    first = open_session(NULL);
    pthread_t thread;
    SCENE_EXPECT(!destroys || pthread_create(&thread, NULL, close_in_thread, &other) == 0);
    uint64_t worst = 0;
    for (uint32_t i = 0; i < 10000; i++) {
        const uint64_t began = nanoseconds();
        create_pipeline(&first, count + i);
        const uint64_t taken = nanoseconds() - began;
        worst = taken > worst ? taken : worst;
        usleep(50); /* So that the calls outlast the other thread's. */
    }
    SCENE_EXPECT(!destroys || pthread_join(thread, NULL) == 0);
    printf("worst_ns %llu\n", (unsigned long long)worst);
    fflush(stdout);
    _exit(0);
}

static void *create_for_ever(void *unused)
{
    for (;;)
        create_pipeline(&first, atomic_fetch_add(&next_number, 1));
    return unused;
}

static void exit_with_running_threads(void)
{
    first = open_session(NULL);
    pthread_t thread;
    for (size_t i = 0; i < THREADS; i++)
        SCENE_EXPECT(pthread_create(&thread, NULL, create_for_ever, NULL) == 0 &&
                     pthread_detach(thread) == 0);
    while (next_number < 200)
        usleep(100);
}

static void *create_while_cancelled(void *unused)
{
    pthread_cancel(pthread_self());
    create_pipeline(&first, 0);
    print_line("returned\n"); /* A cancellation point, so this is never printed. */
    return unused;
}

static void cancelled_thread(void)
{
    first = open_session(NULL);
    pthread_t thread;
    SCENE_EXPECT(pthread_create(&thread, NULL, create_while_cancelled, NULL) == 0);
    pthread_join(thread, NULL);
    create_pipeline(&first, 1);
    close_session(&first);
}

/* ---- Forks ---- */

/* The parent creates pipelines 0 and 1; the child 50 on the parent's device, and 100 on its own. */
static void forked_child(void)
{
    first = open_session(NULL);
    create_pipeline(&first, 0);
    const pid_t child = fork();
    if (child == 0) {
        create_pipeline(&first, 50);
        close_session(&first);
        run_session(100, 1);
        return;
    }
    int status;
    SCENE_EXPECT(waitpid(child, &status, 0) == child && status == 0);
    create_pipeline(&first, 1);
    close_session(&first);
}

static void child_outlives_parent(void)
{
    first = open_session(NULL);
    create_pipeline(&first, 0);
    if (fork() == 0) {
        close(STDOUT_FILENO);
        close(STDERR_FILENO);
        pause();
    }
}

/* ---- Signals ---- */

static void install_handler(int number, void (*handler)(int, siginfo_t *, void *), int flags)
{
    SCENE_EXPECT(sigaction(number,
                           &(struct sigaction){.sa_sigaction = handler, .sa_flags = SA_SIGINFO | flags},
                           NULL) == 0);
}

static void unprotect(int number, siginfo_t *info, void *context)
{
    (void)number, (void)context;
    mprotect(info->si_addr, 1, PROT_READ | PROT_WRITE);
}

static void touch_protected_page(void)
{
    volatile char *page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *page = 1;
}

/* Handles its own SIGSEGV, as a garbage collector or an emulator does. _exit() skips the final fold. */
static void handles_own_segv(void)
{
    install_handler(SIGSEGV, unprotect, 0);
    first = open_session(NULL);
    for (uint32_t i = 0; i < 3; i++) {
        create_pipeline(&first, i);
        touch_protected_page();
    }
    _exit(0);
}

static sigjmp_buf recovery;

static void jump_to_recovery(int number, siginfo_t *info, void *context)
{
    (void)number, (void)info, (void)context;
    siglongjmp(recovery, 1);
}

static void recovers_from_segv(void)
{
    install_handler(SIGSEGV, jump_to_recovery, 0);
    first = open_session(NULL);
    while (next_number < 3) {
        if (sigsetjmp(recovery, 1) == 0)
            create_pipeline(&first, atomic_fetch_add(&next_number, 1));
        else
            print_line("recovered\n");
    }
    close_session(&first);
}

static void report(int number, siginfo_t *info, void *context)
{
    (void)number, (void)info, (void)context;
    print_line("reported\n");
}

/* Installs a one-shot handler on a small stack, as crash reporters do. */
static void crash_reporter(void)
{
    static char stack[32768];
    SCENE_EXPECT(sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL) == 0);
    install_handler(SIGSEGV, report, SA_RESETHAND | SA_ONSTACK);
    run_session(0, 3);
}

static void crashes_by_itself(void)
{
    first = open_session(NULL);
    create_pipeline(&first, 0);
    touch_protected_page();
}

static void exit_with_7(int number, siginfo_t *info, void *context)
{
    (void)number, (void)info, (void)context;
    exit(7);
}

static void close_first(void)
{
    close_session(&first);
}

/* The kernel sends SIGIO as the capture is written, so the handler interrupts the recorder. With an operand,
 * exit() destroys the device. */
static void exits_in_a_handler(void)
{
    first = open_session(NULL);
    create_pipeline(&first, 0);
    SCENE_EXPECT(!operands[0] || atexit(close_first) == 0);
    install_handler(SIGIO, exit_with_7, 0);
    if (fcntl(open(".", O_RDONLY), F_NOTIFY, DN_MODIFY) != 0)
        exit(77);
    create_pipeline(&first, 1);
}

/* ---- Disk, settings and function pointers ---- */

/* After pipeline 2, every write at an offset fails as on a full disk. */
static void disk_fills(void)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_pwrite64, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSPC),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
    first = open_session(NULL);
    for (uint32_t i = 0; i < 6; i++) {
        if (i == 3 && (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
                       prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0))
            exit(77);
        create_pipeline(&first, i);
    }
    close_session(&first);
}

/* As a daemon does: after pipeline 0, closes every descriptor and opens files of its own. With an operand,
 * the capture is also removed. Nothing may be written to those files, and they must stay open. */
static void closes_descriptors(void)
{
    enum {
        OWN_FILES = 300
    };
    first = open_session(NULL);
    create_pipeline(&first, 0);
    closefrom(3);
    SCENE_EXPECT(!operands[0] || unlink(operands[0]) == 0);
    int own[OWN_FILES];
    for (size_t i = 0; i < OWN_FILES; i++)
        SCENE_EXPECT((own[i] = open("own", O_CREAT | O_RDWR, 0600)) >= 0 && unlink("own") == 0);
    create_pipeline(&first, 1);
    close_session(&first);
    for (size_t i = 0; i < OWN_FILES; i++)
        SCENE_EXPECT(lseek(own[i], 0, SEEK_CUR) == 0 && lseek(own[i], 0, SEEK_END) == 0);
}

/* Prints by how many bytes the heap grows over 10,000 calls of vkCreateSampler that fail. */
static void failing_samplers(void)
{
    first = open_session(NULL);
    const size_t before = mallinfo2().uordblks;
    for (int i = 0; i < 10000; i++) {
        const VkSamplerCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .maxLod = (float)i};
        VkSampler sampler;
        SCENE_EXPECT(vkCreateSampler(first.context.device, &info, NULL, &sampler) != VK_SUCCESS);
    }
    printf("%lld\n", (long long)mallinfo2().uordblks - (long long)before);
    close_session(&first);
}

/* Prints the result and the tools' names, for each room from none to all, through the command NAME. */
static void list_tools(void)
{
    first.vulkan = test_device_create(&(test_device_desc){.api_version = VK_API_VERSION_1_3});
    const PFN_vkGetPhysicalDeviceToolProperties get_tools =
        (PFN_vkGetPhysicalDeviceToolProperties)vkGetInstanceProcAddr(first.vulkan.instance, operands[0]);
    VkPhysicalDeviceToolProperties tools[4];
    uint32_t total = 0;
    VK_CHECK(get_tools(first.vulkan.gpu, &total, NULL));
    SCENE_EXPECT(total < sizeof tools / sizeof *tools);
    for (uint32_t room = 0; room <= total + 1; room++) {
        for (uint32_t i = 0; i < room; i++)
            tools[i] =
                (VkPhysicalDeviceToolProperties){.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES};
        uint32_t count = room;
        printf("%d", get_tools(first.vulkan.gpu, &count, tools));
        for (uint32_t i = 0; i < count; i++)
            printf(" %s", tools[i].layer);
        puts("");
    }
    test_device_destroy(&first.vulkan);
}

/* For each PATH an instance, which also asks for the crash handler, in the second struct of a chain. Both
 * structs then give another path, which must not count. */
static void layer_settings(void)
{
    static const VkBool32 on = VK_TRUE;
    static const char *const wrong = "wrong.json";
    for (uint32_t i = 0; operands[i]; i++) {
        const FzLayerSettingEXT settings[] = {
            {"VK_LAYER_other", "dump_path", FZ_LAYER_SETTING_TYPE_STRING_EXT, 1, &wrong},
            {"VK_LAYER_fossilize", "dump_path", FZ_LAYER_SETTING_TYPE_STRING_EXT, 1, &operands[i]},
            {"VK_LAYER_fossilize", "dump_path", FZ_LAYER_SETTING_TYPE_STRING_EXT, 1, &wrong},
            {"VK_LAYER_fossilize", "dump_sigsegv", FZ_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &on},
        };
        const FzLayerSettingsCreateInfoEXT second = {FZ_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT, NULL,
                                                     2, &settings[2]};
        const FzLayerSettingsCreateInfoEXT chain = {second.sType, &second, 3, settings};
        first = open_session(&chain);
        create_pipeline(&first, i);
        close_session(&first);
    }
}

/* Prints the library that vkGetDeviceProcAddr resolves each COMMAND to. */
static void get_proc_addr(void)
{
    first = open_session(NULL);
    for (char **name = operands; *name; name++) {
        Dl_info found = {.dli_fname = "none"};
        const PFN_vkVoidFunction function = vkGetDeviceProcAddr(first.context.device, *name);
        SCENE_EXPECT(!function || dladdr((void *)function, &found));
        puts(basename(found.dli_fname));
    }
    close_session(&first);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } scenarios[] = {
        {"idle-device", idle_device},
        {"instance-after-instance", instance_after_instance},
        {"short-lived-devices", short_lived_devices},
        {"exit-with-running-threads", exit_with_running_threads},
        {"device-after-device", device_after_device},
        {"one-of-two-devices", one_of_two_devices},
        {"destroy-while-creating", destroy_while_creating},
        {"cancelled-thread", cancelled_thread},
        {"forked-child", forked_child},
        {"child-outlives-parent", child_outlives_parent},
        {"handles-own-segv", handles_own_segv},
        {"recovers-from-segv", recovers_from_segv},
        {"crash-reporter", crash_reporter},
        {"crashes-by-itself", crashes_by_itself},
        {"exits-in-a-handler", exits_in_a_handler},
        {"disk-fills", disk_fills},
        {"closes-descriptors", closes_descriptors},
        {"failing-samplers", failing_samplers},
        {"list-tools", list_tools},
        {"layer-settings", layer_settings},
        {"get-proc-addr", get_proc_addr},
    };
    for (size_t i = 0; argc > 1 && i < sizeof scenarios / sizeof *scenarios; i++) {
        if (strcmp(argv[1], scenarios[i].name) == 0) {
            operands = argv + 2;
            scenarios[i].run();
            return 0;
        }
    }
    fputs("usage: process_scenarios SCENARIO [OPERAND]...\n", stderr);
    return 2;
}
