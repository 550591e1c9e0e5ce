/* Picks the driver of the next VkInstance that a unit test creates. */
#ifndef TEST_DRIVERS_H
#define TEST_DRIVERS_H

/* `faults` is FAULT_DRIVER_FAULTS (see fault_driver/README.md), or "" for none. */
void test_use_fault_driver(const char *faults);

/* These skip the running test where the driver is not installed. */
void test_use_lavapipe(void);
void test_use_radv_null_device(void);

/* An empty value counts as unset for the loader and the fault driver. */
void test_set_environment(const char *name, const char *value);

#endif
