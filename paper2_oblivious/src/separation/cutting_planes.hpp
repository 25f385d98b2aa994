/// @file
/// The loop between the master programme and the oracle.
#pragma once

#include "separation/master.hpp"

namespace netdesign::oblivious::separation {

/// Improves `start` until it is within `gap` of the best routing that `paths` allows, or for `rounds`
/// rounds, after which the ending is `stalled`. The lower bound holds for those routings only.
[[nodiscard]] VariantSolution cutting_planes(const Model& model, const Routing& start, Paths paths,
                                             double gap, std::size_t rounds, const Control& control);

}  // namespace netdesign::oblivious::separation
