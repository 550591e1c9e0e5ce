/* Linked into programs built with AddressSanitizer. Once the loader has unloaded a driver, LeakSanitizer
 * takes the driver's global state for leaks, and cannot tell whose they are. */
__attribute__((visibility("default"))) int dlclose(void *library)
{
    (void)library;
    return 0;
}
