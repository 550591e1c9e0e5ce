/* Stands in for bionic's. A property is the environment variable of the same name. */
#ifndef STAND_IN_SYSTEM_PROPERTIES_H
#define STAND_IN_SYSTEM_PROPERTIES_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PROP_VALUE_MAX 92

static inline int __system_property_get(const char *name, char *value)
{
    const char *text = getenv(name);
    const int fits = text && strlen(text) < PROP_VALUE_MAX; /* setprop refuses more. */
    return snprintf(value, PROP_VALUE_MAX, "%s", fits ? text : "");
}

#endif
