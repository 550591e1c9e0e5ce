/* Requiring one version, extension, feature, limit or format, and the message for when the device lacks it.
 */
#include "device/check/checker.h"

#include <stdio.h>

#include "schema/requirements.h"

typedef struct message_text {
    char text[400];
    size_t size;
} message_text;

static void append(message_text *out, const char *separator, const char *words)
{
    const int added =
        snprintf(out->text + out->size, sizeof(out->text) - out->size, "%s%s", separator, words);
    if (added > 0 && (size_t)added < sizeof(out->text) - out->size)
        out->size += (size_t)added;
}

static void append_term(message_text *out, const fz_term *term)
{
    const char *separator = out->size ? " or " : "";
    if (term->minor) {
        char version[16];
        snprintf(version, sizeof(version), "Vulkan 1.%d", term->minor);
        append(out, separator, version);
        separator = " with ";
    }
    for (size_t i = 0; i < term->extension_count; i++) {
        append(out, separator, fz_extensions[term->extensions[i]].name);
        separator = " with ";
    }
}

static void require_term(fz_requirements *requirements, const fz_term *term)
{
    if (requirements->minor < term->minor)
        requirements->minor = term->minor;
    for (size_t i = 0; i < term->extension_count; i++)
        requirements->extensions.has[term->extensions[i]] |= fz_extensions[term->extensions[i]].is_device;
}

/* Prefers an extension that was promoted to core, as most devices have it. Otherwise takes the first term,
 * which has the lowest version. */
static const fz_term *most_common_term(const fz_origin *provider)
{
    for (size_t i = 0; i < provider->term_count; i++) {
        const fz_term *term = &provider->terms[i];
        if (term->extension_count == 1 && fz_extensions[term->extensions[0]].promoted_minor)
            return term;
    }
    return &provider->terms[0];
}

fossilize_result fz_require_origin(fz_checker *checker, uint16_t origin, const char *what)
{
    const fz_origin *provider = &fz_origins[origin];
    if (checker->requirements) {
        if (provider->term_count)
            require_term(checker->requirements, most_common_term(provider));
        return FOSSILIZE_OK;
    }
    if (fz_origin_holds(origin, checker->device->minor, &checker->device->extensions))
        return FOSSILIZE_OK;
    if (!checker->error)
        return FOSSILIZE_ERROR_UNSUPPORTED;
    message_text missing = {0};
    for (size_t i = 0; i < provider->term_count; i++)
        append_term(&missing, &provider->terms[i]);
    return FZ_FAIL_UNSUPPORTED(checker, "%s needs %s", what,
                               missing.size ? missing.text : "a provisional extension");
}

fossilize_result fz_require_feature(fz_checker *checker, fz_feature_id feature, const char *what)
{
    if (checker->requirements)
        fz_feature_put(&checker->requirements->features, feature, true);
    else if (!fz_has_feature(checker, feature))
        return FZ_FAIL_UNSUPPORTED(checker, "%s needs the feature %s", what, fz_feature_names[feature]);
    return FOSSILIZE_OK;
}

fossilize_result fz_require_minor(fz_checker *checker, uint32_t minor, const char *what)
{
    if (checker->requirements)
        require_term(checker->requirements, &(fz_term){.minor = (uint8_t)minor});
    else if (checker->device->minor < minor)
        return FZ_FAIL_UNSUPPORTED(checker, "%s needs Vulkan 1.%" PRIu32, what, minor);
    return FOSSILIZE_OK;
}

fossilize_result fz_fail_limit(fz_checker *checker, const char *name, uint32_t limit)
{
    return FZ_FAIL_UNSUPPORTED(checker, "the limit %s is only %" PRIu32, name, limit);
}

fossilize_result fz_fail_property(fz_checker *checker, fz_property_id property, const char *what)
{
    return FZ_FAIL_UNSUPPORTED(checker, "%s is not allowed by the property %s", what,
                               fz_property_names[property]);
}

const uint32_t *fz_known_property(const fz_checker *checker, fz_property_id property)
{
    const fz_device_tables *tables = checker->device ? checker->device->tables : NULL;
    return tables && tables->is_property_known[property] ? &tables->properties[property] : NULL;
}

fossilize_result fz_require_limit(fz_checker *checker, fz_property_id limit, uint64_t value)
{
    const uint32_t *max = fz_known_property(checker, limit);
    return max && value > *max ? fz_fail_limit(checker, fz_property_names[limit], *max) : FOSSILIZE_OK;
}

fossilize_result fz_require_property(fz_checker *checker, fz_property_id property, uint32_t bits,
                                     const char *what)
{
    const uint32_t *supported = fz_known_property(checker, property);
    return supported && (*supported & bits) != bits ? fz_fail_property(checker, property, what)
                                                    : FOSSILIZE_OK;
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
    return FZ_FAIL_UNSUPPORTED(checker, "%s cannot be %s", value ? value->name : "an unknown format", use);
}

fossilize_result fz_require_samples(fz_checker *checker, uint32_t samples)
{
    FZ_INVALID_UNLESS(fz_is_one_bit(samples), "%" PRIu32 " is not a valid sample count", samples);
    if (samples == 1 || !checker->device || checker->device->allows_any_sample_count)
        return FOSSILIZE_OK;
    const VkPhysicalDeviceLimits *limits = &checker->device->properties.limits;
    if (samples & (limits->framebufferColorSampleCounts | limits->framebufferDepthSampleCounts |
                   limits->framebufferStencilSampleCounts | limits->framebufferNoAttachmentsSampleCounts))
        return FOSSILIZE_OK;
    return FZ_FAIL_UNSUPPORTED(
        checker, "VK_SAMPLE_COUNT_%" PRIu32 "_BIT is not among the framebuffer sample counts", samples);
}

fossilize_result fz_require_views(fz_checker *checker, uint32_t view_mask)
{
    if (!view_mask)
        return FOSSILIZE_OK;
    FZ_TRY(fz_require_feature(checker, FZ_FEATURE_multiview, "a view mask"));
    return fz_require_limit(checker, FZ_PROPERTY_maxMultiviewViewCount, fz_bit_width(view_mask));
}
