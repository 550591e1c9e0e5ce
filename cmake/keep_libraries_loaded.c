/* Linked into programs built with AddressSanitizer. Once the loader has unloaded a driver, LeakSanitizer
 * reports the driver's global state as leaks, without a library name to suppress them by. */
__attribute__((visibility("default"))) int dlclose(void *library)
{
    (void)library;
    return 0;
}
