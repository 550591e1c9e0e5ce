/* Windows: faults in the driver. A handler on the stack frame of the call sees only what the driver itself
 * leaves unhandled, and runs before any handler of the program. */
#include "platform.h"

#include <stdatomic.h>
#include <wchar.h>

#include "base/system_windows.h"
#include "log.h"

enum {
    SPARE_STACK_SIZE = 64 << 10
};

static atomic_bool wants_message_box, has_handler;
static LPTOP_LEVEL_EXCEPTION_FILTER previous_filter;

/* ---- The message box ---- */

/* A program that has not loaded user32 has no window, so the log line is enough. */
static void show_message_box(const char *path)
{
    const HMODULE user = GetModuleHandleW(L"user32.dll");
    if (!user)
        return;
    typedef void (*any_function)(void);
    typedef HWINSTA(WINAPI * get_station_function)(void);
    typedef BOOL(WINAPI * get_information_function)(HANDLE, int, void *, DWORD, DWORD *);
    typedef int(WINAPI * show_function)(HWND, const wchar_t *, const wchar_t *, UINT);
    const get_station_function get_station =
        (get_station_function)(any_function)GetProcAddress(user, "GetProcessWindowStation");
    const get_information_function get_information =
        (get_information_function)(any_function)GetProcAddress(user, "GetUserObjectInformationW");
    const show_function show = (show_function)(any_function)GetProcAddress(user, "MessageBoxW");
    USEROBJECTFLAGS station;
    if (!get_station || !get_information || !show ||
        !get_information(get_station(), UOI_FLAGS, &station, sizeof(station), NULL) ||
        !(station.dwFlags & WSF_VISIBLE))
        return;
    wchar_t text[FZ_WIDE_PATH_LENGTH] = L"The Vulkan driver crashed while creating an object. "
                                        L"The program will now end.\n\nWhat led to the crash is saved in\n";
    const size_t length = wcslen(text);
    MultiByteToWideChar(CP_UTF8, 0, path, -1, text + length, (int)(FZ_COUNT_OF(text) - length - 1));
    show(NULL, text, L"Fossilize", MB_OK | MB_ICONERROR | MB_TOPMOST | MB_SETFOREGROUND);
}

static DWORD WINAPI run_message_box(void *path)
{
    show_message_box(path);
    return 0;
}

/* On a thread of its own, because a message box runs the window procedures of the thread that shows it. */
static void report_crash(const char *path)
{
    log_line(FOSSILIZE_LOG_ERROR, "The driver crashed while creating an object. Ending the program.");
    if (!wants_message_box || GetErrorMode() & SEM_NOGPFAULTERRORBOX)
        return;
    const HANDLE thread = CreateThread(NULL, 0, run_message_box, (void *)path, 0, NULL);
    if (thread)
        WaitForSingleObject(thread, INFINITE);
    layer_on_crash(0, true); /* The other threads have gone on recording. */
}

/* ---- Faults ---- */

/* Exceptions are also how C++ throws and how programs send messages to debuggers. */
static bool is_fault(DWORD code)
{
    return code == EXCEPTION_ACCESS_VIOLATION || code == EXCEPTION_IN_PAGE_ERROR ||
           code == EXCEPTION_ILLEGAL_INSTRUCTION || code == EXCEPTION_PRIV_INSTRUCTION ||
           code == EXCEPTION_INT_DIVIDE_BY_ZERO || code == EXCEPTION_STACK_OVERFLOW;
}

/* After a stack overflow, only the space reserved by SetThreadStackGuarantee is left. */
static bool has_stack_for(DWORD code)
{
    ULONG spare = 0;
    return code != EXCEPTION_STACK_OVERFLOW || (SetThreadStackGuarantee(&spare) && spare >= SPARE_STACK_SIZE);
}

/* Returns if the exception is to go on to the program. */
static void on_exception_in_driver(DWORD code)
{
    if (!is_fault(code) || !has_stack_for(code))
        return;
    const platform_state state = platform_save_state();
    const char *path = layer_on_crash(code, false);
    if (path && code == EXCEPTION_ACCESS_VIOLATION) {
        report_crash(path);
        TerminateProcess(GetCurrentProcess(), code);
    }
    platform_restore_state(state);
}

static LONG WINAPI on_unhandled_exception(EXCEPTION_POINTERS *exception)
{
    const DWORD code = exception->ExceptionRecord->ExceptionCode;
    if (has_stack_for(code))
        layer_on_crash(code, true);
    return previous_filter ? previous_filter(exception) : EXCEPTION_CONTINUE_SEARCH;
}

void platform_prepare_for_crashes(const layer_settings *settings)
{
    wants_message_box = settings->message_box;
    if (settings->dump_sigsegv && !atomic_exchange(&has_handler, true))
        previous_filter = SetUnhandledExceptionFilter(on_unhandled_exception);
}

/* ---- A frame with a handler. GCC has no __try, so there it is laid out by hand. ---- */

#if defined(_MSC_VER) || !(defined(__x86_64__) || defined(__i386__))

static void call_in_frame(void (*call)(void *context), void *context)
{
    __try {
        call(context);
    } __except (on_exception_in_driver(GetExceptionCode()), EXCEPTION_CONTINUE_SEARCH) {
    }
}

#else

__attribute__((used)) static EXCEPTION_DISPOSITION frame_handler(EXCEPTION_RECORD *record, void *frame,
                                                                 CONTEXT *registers, void *dispatcher)
{
    (void)frame, (void)registers, (void)dispatcher;
    if (!(record->ExceptionFlags & EXCEPTION_UNWIND))
        on_exception_in_driver(record->ExceptionCode);
    return ExceptionContinueSearch;
}

#if defined(__x86_64__)

/* The nop keeps the return address out of the epilogue, where no handler is called. */
void call_in_frame(void (*call)(void *context), void *context);
__asm__(".text\n"
        ".seh_proc call_in_frame\n"
        "call_in_frame:\n"
        "    .seh_handler frame_handler, @except\n"
        "    subq $40, %rsp\n"
        "    .seh_stackalloc 40\n"
        "    .seh_endprologue\n"
        "    movq %rcx, %rax\n"
        "    movq %rdx, %rcx\n"
        "    call *%rax\n"
        "    nop\n"
        "    addq $40, %rsp\n"
        "    ret\n"
        ".seh_endproc\n");

#else

/* Handlers form a list through the stack, whose head is at fs:0. */
static void call_in_frame(void (*call)(void *context), void *context)
{
    struct {
        void *next;
        EXCEPTION_DISPOSITION (*handler)(EXCEPTION_RECORD *, void *, CONTEXT *, void *);
    } registration = {.handler = frame_handler};
    __asm__ volatile("movl %%fs:0, %0" : "=r"(registration.next));
    __asm__ volatile("movl %0, %%fs:0" : : "r"(&registration) : "memory");
    call(context);
    __asm__ volatile("movl %0, %%fs:0" : : "r"(registration.next) : "memory");
}

#endif
#endif

void platform_call_driver(void (*call)(void *context), void *context)
{
    if (atomic_load_explicit(&has_handler, memory_order_relaxed)) {
        const platform_state state = platform_save_state();
        ULONG spare = SPARE_STACK_SIZE;
        SetThreadStackGuarantee(&spare);
        platform_restore_state(state);
    }
    call_in_frame(call, context);
}
