/// @file
/// The congestion of one demand matrix (section 2 of @cite azar2003): under a routing, and at best.
///
/// Of a variant, only the resources and the additive term count here. Both functions throw InputError for a
/// demand that is negative or not finite, or whose pair is not routed.
#pragma once

#include "netdesign/oblivious/variant.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// By resource, which is by edge in the plain problem: EDGE-CONG(e, f, D). Each demand takes the route of
/// its own direction if there is one. Linear in the size of the routing.
[[nodiscard]] std::vector<double> congestions(const CapacityNetwork& network, const Routing& routing,
                                              const Demands& demands, const Variant& variant = {});

/// OPT(D) lies between these bounds, which agree up to rounding after `finished`.
struct OptimalCongestion {
  double value = 0;  ///< Some routing has this congestion.
  double lower_bound = 0;
  Ending ending = Ending::finished;
};

/// OPT(D): the least congestion of any routing of `demands`. A linear program with a row for each source
/// and each resource, whose columns are shortest-path trees.
[[nodiscard]] OptimalCongestion optimal_congestion(const CapacityNetwork& network, const Demands& demands,
                                                   const Variant& variant = {}, const Control& control = {});

/// @}

}  // namespace netdesign::oblivious
