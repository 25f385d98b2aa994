/// @file
/// The optimal oblivious routing of a network (Theorem 3.1 of @cite azar2003).
///
/// Dualising the paper's separation oracle turns its infinite program into one of polynomial size:
///
///     minimise r, where f_ij is a unit flow for each pair,
///     f_ij(e) <= the distance from i to j under the lengths w_e >= 0,
///     sum_h c(h) w_e(h) <= r c(e)   for each link e.
///
/// Parallel links are merged, and biconnected blocks are solved apart; the ratio is the worst block's.
/// Where demand is limited to some pairs, blocks whose capacities limit each other's demand stay together.
#pragma once

#include <cstdint>

#include "netdesign/oblivious/solution.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// How solve() treats a block of n nodes and m links.
enum class Method : std::uint8_t {
  automatic,    ///< The first-order method; where that stalls on a small block, the linear program.
  first_order,  ///< Matrix-free splitting: O(n m^2) memory, and about as much time an iteration.
  lp,           ///< The compact linear program on Clp: the reference, practical to about 20 nodes.
  cuts,         ///< solve_by_cuts(), on the whole network.
  ellipsoid,    ///< solve_by_ellipsoid(), on the whole network.
};

/// Settings of solve().
struct SolveOptions {
  Method method = Method::automatic;
  double gap = 1e-3;  ///< Finish when ratio / lower_bound - 1 is at most this.
  /// If false, only the bounds are wanted: Solution::routing and Solution::demands stay empty.
  bool witnesses = true;
};

/// A routing within `options.gap` of optimal, with cycle-free paths and proofs of both bounds.
/// @throws InputError for an invalid network or gap, or if the method would not fit in memory.
[[nodiscard]] Solution solve(const CapacityNetwork& network, const SolveOptions& options = {},
                             const Control& control = {});

/// @}

}  // namespace netdesign::oblivious
