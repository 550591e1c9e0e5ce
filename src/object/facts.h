/* What the rules need to know of a render pass or a library after its create-info is gone. Kept by id. */
#ifndef FZ_FACTS_H
#define FZ_FACTS_H

#include "base/map.h"
#include "object/object.h"
#include "schema/rules.h"

static inline bool fz_type_has_facts(fossilize_type type)
{
    return type == FOSSILIZE_RENDER_PASS || type == FOSSILIZE_GRAPHICS_PIPELINE;
}

/* Takes any canonical object with its id. Those of its libraries must be stored. False when memory runs out.
 */
bool fz_store_facts(fz_map *facts, const fz_object *object, fz_id_of *id_of, void *user);
/* False if the pass has no such subpass. */
bool fz_find_subpass_facts(const fz_map *facts, uint64_t pass_id, uint32_t subpass, fz_subpass_facts *found);
void fz_add_library_facts(const fz_map *facts, uint64_t library_id, fz_library_facts *linked);

#endif
