/* Asking for one thing, and saying so when the device lacks it. */
#include "device/check/checker.h"

#include <stdio.h>

#include "schema/requirements.h"

typedef struct phrase {
    char text[400];
    size_t size;
} phrase;

static void say(phrase *out, const char *separator, const char *words)
{
    const int added =
        snprintf(out->text + out->size, sizeof(out->text) - out->size, "%s%s", separator, words);
    if (added > 0 && (size_t)added < sizeof(out->text) - out->size)
        out->size += (size_t)added;
}

static void say_term(phrase *out, const fz_term *term)
{
    const char *separator = out->size ? " or " : "";
    if (term->minor) {
        char version[16];
        snprintf(version, sizeof(version), "Vulkan 1.%d", term->minor);
        say(out, separator, version);
        separator = " with ";
    }
    for (size_t i = 0; i < term->extension_count; i++) {
        say(out, separator, fz_extensions[term->extensions[i]].name);
        separator = " with ";
    }
}

static void list_term(fz_requirements *needs, const fz_term *term)
{
    if (needs->minor < term->minor)
        needs->minor = term->minor;
    for (size_t i = 0; i < term->extension_count; i++)
        needs->extensions.has[term->extensions[i]] |= fz_extensions[term->extensions[i]].is_device;
}

/* Terms go by ascending version. An extension that a version took in is the one that most devices have. */
static const fz_term *commonest_term(const fz_origin *choices)
{
    for (size_t i = 0; i < choices->term_count; i++) {
        const fz_term *term = &choices->terms[i];
        if (term->extension_count == 1 && fz_extensions[term->extensions[0]].promoted_minor)
            return term;
    }
    return &choices->terms[0];
}

fossilize_result fz_require_origin(fz_checker *checker, uint16_t origin, const char *what)
{
    const fz_origin *choices = &fz_origins[origin];
    if (checker->needs) {
        if (choices->term_count)
            list_term(checker->needs, commonest_term(choices));
        return FOSSILIZE_OK;
    }
    if (fz_origin_holds(origin, checker->device->minor, &checker->device->extensions))
        return FOSSILIZE_OK;
    if (!checker->error)
        return FOSSILIZE_ERROR_UNSUPPORTED;
    phrase missing = {0};
    for (size_t i = 0; i < choices->term_count; i++)
        say_term(&missing, &choices->terms[i]);
    return FZ_LACKING(checker, "%s needs %s", what, missing.size ? missing.text : "a provisional extension");
}

fossilize_result fz_require_feature(fz_checker *checker, fz_feature_id feature, const char *what)
{
    if (checker->needs)
        fz_feature_put(&checker->needs->features, feature, true);
    else if (!fz_has_feature(checker, feature))
        return FZ_LACKING(checker, "%s needs the feature %s", what, fz_feature_names[feature]);
    return FOSSILIZE_OK;
}

fossilize_result fz_require_minor(fz_checker *checker, uint32_t minor, const char *what)
{
    if (checker->needs)
        list_term(checker->needs, &(fz_term){.minor = (uint8_t)minor});
    else if (checker->device->minor < minor)
        return FZ_LACKING(checker, "%s needs Vulkan 1.%" PRIu32, what, minor);
    return FOSSILIZE_OK;
}

fossilize_result fz_beyond_limit(fz_checker *checker, const char *name, uint32_t limit)
{
    return FZ_LACKING(checker, "the limit %s is only %" PRIu32, name, limit);
}

static const uint32_t *known_property(const fz_checker *checker, fz_property_id property)
{
    const fz_device_tables *tables = checker->device ? checker->device->tables : NULL;
    return tables && tables->is_property_known[property] ? &tables->properties[property] : NULL;
}

fossilize_result fz_require_limit(fz_checker *checker, fz_property_id limit, uint64_t value)
{
    const uint32_t *most = known_property(checker, limit);
    return most && value > *most ? fz_beyond_limit(checker, fz_property_names[limit], *most) : FOSSILIZE_OK;
}

fossilize_result fz_require_property(fz_checker *checker, fz_property_id property, uint32_t bits,
                                     const char *what)
{
    const uint32_t *offered = known_property(checker, property);
    if (offered && (*offered & bits) != bits)
        return FZ_LACKING(checker, "%s is not allowed by the property %s", what, fz_property_names[property]);
    return FOSSILIZE_OK;
}

bool fz_format_has(const fz_checker *checker, uint32_t format, uint32_t features)
{
    if (!checker->device)
        return true;
    const fz_enum_value *value = fz_enum_find(FZ_ENUM_Format, format);
    if (!value)
        return false;
    const fz_format_features *has =
        &checker->device->tables->formats[value - fz_enums[FZ_ENUM_Format].values];
    return features & (features == VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT ? has->buffer : has->image);
}

fossilize_result fz_require_format(fz_checker *checker, uint32_t format, uint32_t features, const char *use)
{
    if (fz_format_has(checker, format, features))
        return FOSSILIZE_OK;
    const fz_enum_value *value = fz_enum_find(FZ_ENUM_Format, format);
    return FZ_LACKING(checker, "%s cannot be %s", value ? value->name : "an unknown format", use);
}

fossilize_result fz_require_samples(fz_checker *checker, uint32_t samples)
{
    FZ_VALID_IF(fz_is_one_bit(samples), "%" PRIu32 " is no sample count", samples);
    if (samples == 1 || !checker->device || checker->device->allows_any_sample_count)
        return FOSSILIZE_OK;
    const VkPhysicalDeviceLimits *limits = &checker->device->properties.limits;
    if (samples & (limits->framebufferColorSampleCounts | limits->framebufferDepthSampleCounts |
                   limits->framebufferStencilSampleCounts | limits->framebufferNoAttachmentsSampleCounts))
        return FOSSILIZE_OK;
    return FZ_LACKING(checker, "VK_SAMPLE_COUNT_%" PRIu32 "_BIT is not among the framebuffer sample counts",
                      samples);
}

fossilize_result fz_require_views(fz_checker *checker, uint32_t view_mask)
{
    if (!view_mask)
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_feature(checker, FZ_FEATURE_multiview, "a view mask"));
    return fz_require_limit(checker, FZ_PROPERTY_maxMultiviewViewCount, fz_bit_width(view_mask));
}
