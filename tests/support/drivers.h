/* Picks the driver of the next VkInstance that a unit test creates. */
#ifndef TEST_DRIVERS_H
#define TEST_DRIVERS_H

/* `faults` is FAULT_DRIVER_FAULTS (see fault_driver/README.md), or "" for none. */
void test_use_fault_driver(const char *faults);

/* Skips the running test where lavapipe is not installed. */
void test_use_lavapipe(void);

/* An empty value counts as unset for the loader and the fault driver. */
void test_set_environment(const char *name, const char *value);

#endif
