/* Writes the code that creates the instance and device of a captured environment. It needs no GPU. */
#include "cli/commands/export/c/file.h"
#include "cli/common/text.h"
#include "cli/gpu/instance.h"

typedef struct device_plan {
    uint32_t minor;
    fz_extension_set extensions;
    fz_feature_set features;
    bool is_chained[FZ_FEATURE_STRUCT_COUNT];
} device_plan;

/* A .foz names features but not the extensions that provide them. */
static void add_extensions_of_features(device_plan *plan)
{
    fz_feature_set left = plan->features;
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        if (fz_origin_holds(fz_feature_structs[i].origin, plan->minor, &plan->extensions))
            fz_features_remove_struct(&left, &fz_feature_structs[i]);
    }
    for (size_t i = 0; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        const fz_feature_struct *type = &fz_feature_structs[i];
        const fz_origin *origin = &fz_origins[type->origin];
        for (size_t k = 0; k < origin->term_count && fz_feature_struct_has_any(type, &left); k++) {
            const fz_term *term = &origin->terms[k];
            for (size_t e = 0; term->minor <= plan->minor && e < term->extension_count; e++) {
                plan->extensions.has[term->extensions[e]] = true;
                fz_features_remove_struct(&left, type);
            }
        }
    }
}

static device_plan plan_device(const FzEnvironment *environment, const fz_requirements *requirements)
{
    const uint32_t stated = environment ? VK_API_VERSION_MINOR(environment->apiVersion) : 1;
    const bool is_exact = environment && !environment->partial;
    device_plan plan = {.minor = stated};
    if (!is_exact)
        plan = (device_plan){stated > requirements->minor ? stated : requirements->minor,
                             requirements->extensions,
                             requirements->features,
                             {0}};
    if (environment) {
        fz_features_add_names(&plan.features, environment->ppFeatures, environment->featureCount);
        fz_extensions_add_names(&plan.extensions, environment->ppExtensions, environment->extensionCount);
    }
    if (!is_exact)
        add_extensions_of_features(&plan);
    fz_extension_set all;
    memset(&all, true, sizeof(all));
    gpu_resolve_extensions(&plan.extensions, &all, plan.minor);
    fz_choose_feature_structs(plan.minor, &plan.extensions, &plan.features, FZ_PREFER_EXTENSION_STRUCTS,
                              plan.is_chained);
    return plan;
}

static void write_named_version(c_file *file, const char *pointer, const char *name, const char *member,
                                uint32_t version)
{
    if (name) {
        C_WRITE(file, "        .%s = ", pointer);
        c_write_string(file, name);
        C_WRITE(file, ",\n");
    }
    if (version)
        C_WRITE(file, "        .%s = 0x%" PRIx32 ",\n", member, version);
}

static void write_application(c_file *file, const device_plan *plan, const FzEnvironment *environment)
{
    C_WRITE(file, "    const VkApplicationInfo application = {\n"
                  "        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,\n");
    if (environment) {
        write_named_version(file, "pApplicationName", environment->pApplicationName, "applicationVersion",
                            environment->applicationVersion);
        write_named_version(file, "pEngineName", environment->pEngineName, "engineVersion",
                            environment->engineVersion);
    }
    C_WRITE(file, "        .apiVersion = VK_MAKE_API_VERSION(0, 1, %" PRIu32 ", %" PRIu32 "),\n    };\n",
            plan->minor, environment ? VK_API_VERSION_PATCH(environment->apiVersion) : 0);
}

static void write_extensions(c_file *file, const device_plan *plan, bool of_device)
{
    C_WRITE(file, "    const char *%s_extensions[] = {\n", of_device ? "device" : "instance");
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
        if (plan->extensions.has[i] && fz_extensions[i].is_device == of_device)
            C_WRITE(file, "        \"%s\",\n", fz_extensions[i].name);
    }
    C_WRITE(file, "        NULL,\n    };\n");
}

static void write_enabled_features(c_file *file, const device_plan *plan, const fz_feature_struct *type)
{
    for (size_t i = 0; i < type->member_count; i++) {
        if (fz_feature_has(&plan->features, type->members[i].feature))
            C_WRITE(file, "        .%s = VK_TRUE,\n", type->members[i].name);
    }
    C_WRITE(file, "    };\n");
}

/* The extension without which a device lacks the struct. NULL if it is in core, or if several provide it. */
static const char *sole_extension_of(const device_plan *plan, const fz_feature_struct *type)
{
    const char *name = NULL;
    for (size_t i = 0; i < FZ_EXTENSION_COUNT; i++) {
        if (!plan->extensions.has[i] || !fz_extensions[i].is_device)
            continue;
        fz_extension_set others = plan->extensions;
        others.has[i] = false;
        name = fz_origin_holds(type->origin, plan->minor, &others) ? name : fz_extensions[i].name;
    }
    return name;
}

static void write_feature_names(c_file *file, const device_plan *plan, const fz_feature_struct *type)
{
    C_WRITE(file, "\"");
    for (size_t i = 0; i < type->member_count; i++) {
        if (fz_feature_has(&plan->features, type->members[i].feature))
            C_WRITE(file, "%s ", type->members[i].name);
    }
    C_WRITE(file, "\"");
}

/* Writes `features` and the chain `more_features`, each without what the GPU turns out to lack. */
static void write_features(c_file *file, const device_plan *plan)
{
    const fz_feature_struct *core = fz_feature_struct_of_stype(FZ_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    if (fz_feature_struct_has_any(core, &plan->features)) {
        C_WRITE(file, "    VkPhysicalDeviceFeatures features = {\n");
        write_enabled_features(file, plan, core);
        C_WRITE(file, "    VkPhysicalDeviceFeatures supported;\n"
                      "    vkGetPhysicalDeviceFeatures(gpu, &supported);\n"
                      "    keep_supported((VkBool32 *)&features, (VkBool32 *)&supported, ");
        write_feature_names(file, plan, core);
        C_WRITE(file, ");\n");
        file->helpers |= C_USES_KEEP_SUPPORTED;
    } else {
        C_WRITE(file, "    const VkPhysicalDeviceFeatures features = {0};\n");
    }
    C_WRITE(file, "    void *more_features = NULL;\n");
    for (size_t i = 0, number = 1; i < FZ_FEATURE_STRUCT_COUNT; i++) {
        const fz_feature_struct *type = &fz_feature_structs[i];
        if (!plan->is_chained[i])
            continue;
        file->uses_android |= strstr(type->name, "ANDROID") != NULL;
        file->helpers |= C_USES_KEEP_SUPPORTED | C_USES_CHAIN_FEATURES;
        C_WRITE(file, "    %s features_%zu = {\n        .sType = %s,\n", c_oldest_name(type->name), number,
                c_oldest_name(type->stype_name));
        write_enabled_features(file, plan, type);
        C_WRITE(file, "    chain_features(gpu, &more_features, &features_%zu, sizeof features_%zu, ", number,
                number);
        const char *extension = sole_extension_of(plan, type);
        C_WRITE(file, extension ? "\"%s\",\n%19s" : "%s,\n%19s", extension ? extension : "NULL", "");
        write_feature_names(file, plan, type);
        C_WRITE(file, ");\n");
        number++;
    }
}

void c_write_device(c_file *file, const char *suffix, const FzEnvironment *environment,
                    const fz_requirements *requirements)
{
    const device_plan plan = plan_device(environment, requirements);
    C_WRITE(file, "\nstatic void create_device%s(void)\n{\n", suffix);
    write_application(file, &plan, environment);
    write_extensions(file, &plan, false);
    C_WRITE(file, "    open_instance(&application, instance_extensions);\n\n");
    if (environment && environment->pDeviceName) {
        C_WRITE(file, "    fprintf(stderr, \"Captured on %%s, driver version 0x%" PRIx32 "\\n\", ",
                environment->driverVersion);
        c_write_string(file, cli_safe(environment->pDeviceName).text);
        C_WRITE(file, ");\n");
    }
    write_extensions(file, &plan, true);
    C_WRITE(file, "    VkPhysicalDevice gpu = choose_gpu(0x%" PRIx32 ");\n",
            environment ? environment->vendorID : 0);
    write_features(file, &plan);
    C_WRITE(file, "    open_device(gpu, device_extensions, &features, more_features);\n}\n");
}
