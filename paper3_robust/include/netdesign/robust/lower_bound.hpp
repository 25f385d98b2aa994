/// @file
/// Lower bounds from one feasible matrix D. Any design must carry D, so it costs at least C*(D), even if it
/// may split and reroute traffic (section 3.5 of @cite olver2010).
#pragma once

#include <optional>

#include "netdesign/robust/cost_network.hpp"
#include "netdesign/robust/universe.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// A bound on the cost of every design, and its witness.
struct LowerBound {
  double value = 0;   ///< At most the routing_cost() of `matrix`, and equal to it unless stopped.
  Demands matrix;     ///< A member of the universe.
  bool best = false;  ///< No other single matrix gives more.
  /// For a tree: what the mean labelling demand gives, once scaled to fit. The analysis proves that the
  /// hubbing cost is at most 8 times this.
  std::optional<double> mean_labelling;
  Ending ending = Ending::finished;
};

/// cost / bound - 1; 0 if they agree to one part in 1e9, and infinite if only the bound is 0.
[[nodiscard]] double relative_gap(double cost, double bound);

/// The member of `universe` that is dearest to route: a shortest-path run for each terminal, and one
/// maximisation. @throws InputError if a pair with demand has no path.
[[nodiscard]] LowerBound single_matrix_bound(const CostNetwork& network, const Universe& universe,
                                             const Control& control = {});

/// The better of the dearest matrix and the mean labelling demand. Where the paths between all pairs of
/// leaves have over 4e6 edges in all, a greedy matrix stands in for both, in linear memory.
[[nodiscard]] LowerBound tree_demand_bound(const CostNetwork& network, const DemandTree& tree,
                                           const Control& control = {});

/// @}

}  // namespace netdesign::robust
