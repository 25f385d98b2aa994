/// @file
/// What the three hubbing programs share: the checks before, and the routes and capacities after.
#pragma once

#include <vector>

#include "netdesign/robust/hubbing.hpp"

namespace netdesign::robust {

/// By tree node: the first terminal that edges of positive capacity join it to; invalid if there is none.
[[nodiscard]] std::vector<NodeId> anchor_terminals(const DemandTree& tree);

/// @throws InputError if terminals that may exchange traffic are not connected, or costs would overflow.
void require_placeable(const CostNetwork& network, const DemandTree& tree);

/// The first node of least value.
[[nodiscard]] NodeId cheapest_node(const std::vector<double>& value);

/// Finds the routes that `hubbing` still lacks, and adds up its capacities and cost. False after a stop.
[[nodiscard]] bool complete_hubbing(const CostNetwork& network, const DemandTree& tree, Hubbing& hubbing,
                                    const Control& control);

/// The answer after a stop: every hub on its anchor terminal, which takes one run for a connected tree.
[[nodiscard]] Hubbing stopped_hubbing(const CostNetwork& network, const DemandTree& tree, Ending ending);

}  // namespace netdesign::robust
