/* The members that two equivalent pipelines may differ in. The canonical form keeps them, because a driver
 * may hash them. tests/e2e/test_equivalence.py shows for each that RADV does not. */
#ifndef CLI_COVERAGE_EQUIVALENCE_H
#define CLI_COVERAGE_EQUIVALENCE_H

#include "object/object.h"

/* A mask of the members of `value`, a struct within `object`, that have no effect. */
uint32_t cli_members_without_effect(const fz_object *object, const fz_struct *type, const void *value);

#endif
