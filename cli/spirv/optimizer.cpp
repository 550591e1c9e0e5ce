#include "cli/spirv/optimizer.h"

#include <spirv-tools/optimizer.hpp>
#include <string>

namespace
{

/* spirv-opt's -O and -Os drop unused inputs, outputs and members of blocks, which other stages and the
 * application still rely on. So their passes are registered one by one, without those that do. */
bool register_passes(spvtools::Optimizer &optimizer, const spirv_optimization &request)
{
    spvtools::Optimizer standard(static_cast<spv_target_env>(request.environment));
    if (request.goal == SPIRV_FOR_SPEED)
        standard.RegisterPerformancePasses();
    if (request.goal == SPIRV_FOR_SIZE)
        standard.RegisterSizePasses();
    for (const char *pass : standard.GetPassNames()) {
        const std::string name = pass;
        if (name == "eliminate-dead-code-aggressive")
            optimizer.RegisterPass(spvtools::CreateAggressiveDCEPass(true));
        else if (name != "eliminate-dead-members" && !optimizer.RegisterPassFromFlag("--" + name))
            return false;
    }
    return true;
}

} // namespace

void spirv_optimize(const spirv_optimization *request, const uint32_t *words, size_t word_count)
{
    std::string first_error;
    spvtools::Optimizer optimizer(static_cast<spv_target_env>(request->environment));
    optimizer.SetMessageConsumer(
        [&first_error](spv_message_level_t level, const char *, const spv_position_t &, const char *message) {
            if (level <= SPV_MSG_ERROR && first_error.empty())
                first_error = message;
        });
    if (request->strips || request->goal == SPIRV_STRIP_ONLY) {
        optimizer.RegisterPass(spvtools::CreateStripNonSemanticInfoPass());
        optimizer.RegisterPass(spvtools::CreateStripDebugInfoPass());
    }

    spvtools::OptimizerOptions options;
    options.set_run_validator(false);
    options.set_preserve_bindings(true);
    options.set_preserve_spec_constants(true);
    std::vector<uint32_t> result;
    if (register_passes(optimizer, *request) && optimizer.Run(words, word_count, &result, options))
        request->succeed(request->user, result.data(), result.size());
    else
        request->fail(request->user, first_error.empty() ? "no cause was given" : first_error.c_str());
}
