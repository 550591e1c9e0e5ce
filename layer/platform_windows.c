/* Windows: settings from the environment and the registry, the log, threads and exit. */
#include "platform.h"

#include <errno.h>

#include "base/system_windows.h"
#include "log.h"

/* ---- Settings, names and the log ---- */

static bool append_variable(fz_buffer *value, const char *name)
{
    const size_t size = value->size;
    return fz_append_variable(value, name) && value->size > size;
}

bool platform_setting(const char *name, fz_buffer *value)
{
    const settings_variables names = settings_variables_for(name);
    return append_variable(value, names.own) || append_variable(value, names.khronos);
}

/* Where Vulkan Configurator registers its file: as the name of a value that is 0. */
static bool try_registry(fz_buffer *path, HKEY root)
{
    HKEY key;
    if (RegOpenKeyExW(root, L"Software\\Khronos\\Vulkan\\Settings", 0, KEY_READ, &key) != ERROR_SUCCESS)
        return false;
    fz_buffer file = {0};
    bool found = false;
    LSTATUS status = ERROR_SUCCESS;
    for (DWORD i = 0; !found && (status == ERROR_SUCCESS || status == ERROR_MORE_DATA); i++) {
        wchar_t name[FZ_WIDE_PATH_LENGTH];
        DWORD length = FZ_COUNT_OF(name), type, disabled, size = sizeof(disabled);
        status = RegEnumValueW(key, i, name, &length, NULL, &type, (BYTE *)&disabled, &size);
        if (status != ERROR_SUCCESS || type != REG_DWORD || disabled)
            continue;
        fz_buffer_clear(&file);
        fz_append_narrow(&file, name);
        found = settings_try_file(path, fz_buffer_string(&file), "");
    }
    fz_buffer_deinit(&file);
    RegCloseKey(key);
    return found;
}

/* Any process of the user can write to HKCU, and must not choose the files that an elevated one writes. The
 * Vulkan loader makes the same check. True if it cannot be found out. */
static bool is_elevated(void)
{
    HANDLE token;
    if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
        return true;
    union {
        TOKEN_MANDATORY_LABEL label;
        char room[sizeof(TOKEN_MANDATORY_LABEL) + SECURITY_MAX_SID_SIZE];
    } level;
    DWORD size;
    const bool is_known = GetTokenInformation(token, TokenIntegrityLevel, &level, sizeof(level), &size);
    CloseHandle(token);
    if (!is_known)
        return true;
    const PSID sid = level.label.Label.Sid;
    return *GetSidSubAuthority(sid, *GetSidSubAuthorityCount(sid) - 1u) >= SECURITY_MANDATORY_HIGH_RID;
}

bool platform_settings_file(fz_buffer *path)
{
    fz_buffer value = {0};
    const char *chosen = append_variable(&value, "VK_LAYER_SETTINGS_PATH") ? fz_buffer_string(&value) : NULL;
    const bool found =
        try_registry(path, HKEY_LOCAL_MACHINE) || (!is_elevated() && try_registry(path, HKEY_CURRENT_USER)) ||
        settings_try_file(path, chosen, "") || settings_try_file(path, chosen, "\\" SETTINGS_FILE_NAME) ||
        settings_try_file(path, "", SETTINGS_FILE_NAME);
    fz_buffer_deinit(&value);
    return found;
}

void platform_default_dump_path(fz_buffer *path)
{
    fz_buffer_text(path, "fossilize.json");
}

void platform_program_name(fz_buffer *name)
{
    fz_append_program_path(name);
}

/* Most games have no console, so a debugger or DebugView gets each line too. */
void platform_log(fossilize_log_level level, const char *message)
{
    char line[1024] = "";
    strncat(line, log_tag(level), sizeof(line) / 2);
    strncat(line, message, sizeof(line) - strlen(line) - sizeof("\r\n"));
    memcpy(line + strlen(line), "\r\n", sizeof("\r\n"));
    wchar_t wide[sizeof(line)];
    const int length = MultiByteToWideChar(CP_UTF8, 0, line, -1, wide, FZ_COUNT_OF(wide));
    const HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode, written;
    if (length && GetConsoleMode(errors, &mode))
        WriteConsoleW(errors, wide, (DWORD)length - 1, &written, NULL);
    else
        WriteFile(errors, line, (DWORD)strlen(line), &written, NULL);
    if (length)
        OutputDebugStringW(wide);
}

/* ---- Threads ---- */

platform_state platform_save_state(void)
{
    const DWORD last_error = GetLastError();
    return (platform_state){errno, last_error};
}

void platform_restore_state(platform_state state)
{
    errno = state.error_number;
    SetLastError(state.other);
}

/* Fiber-local, because job systems move fibers between threads, and because TlsAlloc has no destructor. */
static volatile DWORD value_index = FLS_OUT_OF_INDEXES;

void *platform_thread_value(void)
{
    const DWORD last_error = GetLastError();
    void *value = value_index == FLS_OUT_OF_INDEXES ? NULL : FlsGetValue(value_index);
    SetLastError(last_error);
    return value;
}

bool platform_set_thread_value(void *value)
{
    return value_index != FLS_OUT_OF_INDEXES && FlsSetValue(value_index, value);
}

static void WINAPI end_thread(void *value)
{
    if (platform_thread_value() == value) /* Not so when another fiber deletes this one. */
        platform_set_thread_value(NULL);
    if (value)
        layer_on_thread_exit(value);
}

/* ---- The process ---- */

void platform_start(void)
{
    HMODULE self;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                       (const wchar_t *)&value_index, &self);
    value_index = FlsAlloc(end_thread);
}

/* By now the other threads have been killed, perhaps with a lock held. */
BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *is_exit)
{
    (void)library;
    if (reason == DLL_PROCESS_DETACH && is_exit)
        layer_on_crash(0, true);
    return TRUE;
}
