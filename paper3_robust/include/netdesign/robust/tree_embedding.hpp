/// @file
/// Designs for any universe by random tree metrics, the approach to the logarithmic approximation that
/// section 1 of @cite olver2010 cites.
#pragma once

#include "netdesign/common/random.hpp"
#include "netdesign/robust/cost_network.hpp"
#include "netdesign/robust/universe.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// A demand tree that contains `universe`. Its shape is a random hierarchy of balls around the terminals,
/// with radii that halve from level to level; its capacities are the most that a member sends across each
/// edge. Hubbing on it is within O(log k) of the dynamic optimum in expectation, for k terminals.
///
/// A shortest-path run for each terminal, and a maximisation for each tree edge. After a stop it is the
/// enclosing hose. @throws InputError if its k^2 distances would not fit in memory.
[[nodiscard]] DemandTree random_enclosing_tree(const CostNetwork& network, const Universe& universe,
                                               Random& random, const Control& control = {});

/// @}

}  // namespace netdesign::robust
