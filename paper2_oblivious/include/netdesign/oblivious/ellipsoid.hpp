/// @file
/// The paper's own algorithm (section 4 of @cite azar2003): the ellipsoid method on the system LI(T), which
/// says that a routing has ratio at most T. With Method::ellipsoid, solve() adds the binary search on T.
///
/// The ellipsoid lives in the affine hull of the flow equations. Its dimension d is the sum, over the pairs,
/// of the number of independent cycles among the edges that the pair can use. To accuracy eps it takes
/// O(d^2 log(1 / eps)) steps of O(d^2) time: it is here to be read and checked, not for real networks.
#pragma once

#include "netdesign/common/control.hpp"
#include "netdesign/oblivious/routing.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// The largest dimension accepted. A 2-connected network of 8 nodes and 14 links has dimension 196.
inline constexpr std::size_t max_ellipsoid_dimension = 200;

/// The answer to LI(T). It means nothing unless the ending is `finished`.
struct RatioDecision {
  bool feasible = false;  ///< If not, every routing has a ratio above T - tolerance.
  Routing routing;        ///< If so, one whose ratio is at most T.
  std::size_t dimension = 0;
  std::size_t steps = 0;
  std::size_t oracle_calls = 0;
  Ending ending = Ending::finished;
};

/// Theorem 4.1: finds a routing of ratio at most `threshold`, or decides that there is none.
/// @throws InputError above max_ellipsoid_dimension, or unless both numbers are positive and finite.
[[nodiscard]] RatioDecision decide_ratio(const CapacityNetwork& network, double threshold,
                                         double tolerance = 1e-6, const Control& control = {});

/// @}

}  // namespace netdesign::oblivious
