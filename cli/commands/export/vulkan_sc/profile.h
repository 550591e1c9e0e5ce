/* The Vulkan versions and extensions that Vulkan SC includes. */
#ifndef CLI_VULKAN_SC_PROFILE_H
#define CLI_VULKAN_SC_PROFILE_H

#include "device/caps.h"

enum {
    SC_BASE_MINOR = 2,  /* Vulkan SC 1.0 builds on Vulkan 1.2... */
    SC_SCHEMA_MINOR = 4 /* ...but its pipeline JSON can describe Vulkan 1.4 state. */
};

/* The device extensions that Vulkan SC shares with Vulkan. */
fz_extension_set sc_extensions(void);

#endif
