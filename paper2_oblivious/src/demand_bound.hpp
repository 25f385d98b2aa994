/// @file
/// From rough flows to a lower bound, by the argument in solution.hpp.
#pragma once

#include <functional>

#include "problem.hpp"

namespace netdesign::oblivious {

/// Flows from one node each that are aimed at the given link; they need not be conserved.
using RoughDemand = std::function<std::vector<SourceFlow>(EdgeId)>;

/// Removes from the flows what starts anywhere but at their source, and returns the bound that they then
/// prove. They become the witness of `bounds` if that is larger. If the Control stops the work, the result
/// is 0 and nothing changes.
double offer_demands(const Problem& problem, const RoughDemand& rough, Bounds& bounds,
                     const Control& control);

}  // namespace netdesign::oblivious
