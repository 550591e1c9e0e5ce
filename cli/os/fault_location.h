/* Makes a crashing process say where it crashed. */
#ifndef OS_FAULT_LOCATION_H
#define OS_FAULT_LOCATION_H

#define OS_FAULT_LOCATION_PREFIX "fossilize: fault in "

/* From now on, a crash first prints a line to standard error: the prefix, and then a location that is the
 * same in every run, such as "libvulkan_radeon.so+0x1a2b, called from +0x3c4d". The process still dies of the
 * same signal. Nothing is printed if the location cannot be found. */
void os_print_fault_locations(void);

#endif
