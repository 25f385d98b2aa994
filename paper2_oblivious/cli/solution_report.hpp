/// @file
/// What `solve` and `paths` print, save and draw. `network` is Call::network().
#pragma once

#include "instance.hpp"

namespace netdesign::oblivious::cli {

/// `wanted` says what the user asked to save; after a stop it is cut down to what there is time for.
[[nodiscard]] Report solution_report(Call& call, const Network& network, const CapacityNetwork& instance,
                                     Solution solution, const SaveOptions& wanted);

[[nodiscard]] Report solution_report(const Network& network, const CapacityNetwork& instance, Variant variant,
                                     VariantSolution solution, const SaveOptions& wanted);

}  // namespace netdesign::oblivious::cli
