/// @file
/// Checks a solution against its witnesses, sharing no logic with the solvers.
#pragma once

#include "netdesign/common/error.hpp"
#include "netdesign/oblivious/solution.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// Checks that `routing` has one route for each routed pair, in order, whose paths join its ends over
/// links of positive capacity with positive shares that sum to 1. Linear in the size of the routing.
[[nodiscard]] Verification verify_routing(const CapacityNetwork& network, const Routing& routing);

/// Checks the routing, and that both bounds follow from the witnesses to a relative 1e-9, by the two
/// arguments in solution.hpp. About n m + n^2 shortest-path runs.
[[nodiscard]] Verification verify(const CapacityNetwork& network, const Solution& solution,
                                  const Control& control = {});

/// @}

}  // namespace netdesign::oblivious
