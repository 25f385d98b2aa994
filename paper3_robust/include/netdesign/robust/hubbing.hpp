/// @file
/// Hierarchical hubbing (section 3.2 of @cite olver2010).
///
/// Place each node of a demand tree on a node h of the network, leaves on their own terminals, and buy for
/// each tree edge uv its capacity b along a cheapest path from h(u) to h(v). Traffic then follows the tree
/// from hub to hub, so every tree demand fits. The cost is the sum of b d(h(u), h(v)).
#pragma once

#include <vector>

#include "netdesign/common/control.hpp"
#include "netdesign/robust/cost_network.hpp"
#include "netdesign/robust/demand_tree.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// A demand tree laid into a network.
struct Hubbing {
  std::vector<NodeId> places;  ///< By tree node: h.
  /// By tree node: the path from its parent's place to its own. Empty at the root and below an edge of
  /// capacity 0, which carries nothing. After a stop there are none if they would have millions of edges in
  /// all; the bought links then form a tree, which holds each path.
  std::vector<Path> routes;
  std::vector<double> capacity;  ///< By network edge: what to buy.
  double cost = 0;
  bool cheapest = false;  ///< No other placement, within the limits if there are any, costs less.
  std::size_t steps = 0;  ///< The arcs or matrix entries that the search looked at.
  /// After a stop the hubs sit together on one terminal: a valid design, but not the cheapest.
  Ending ending = Ending::finished;
};

/// Places the hubs of `tree` in `network` at least total cost (Lemma 3.1 of @cite olver2010).
///
/// One shortest-path run for each tree edge: O(|T| m log n) time, and half a byte for each network node and
/// tree edge. Independent subtrees run in parallel. Between hubbings of equal cost the order of the nodes
/// decides; design() goes by their names.
/// @throws InputError if two terminals that may exchange traffic are not connected.
[[nodiscard]] Hubbing optimal_hubbing(const CostNetwork& network, const DemandTree& tree,
                                      const Control& control = {});

/// The hubbing with the given place for each tree node; one shortest-path run for each distinct hub.
/// @throws InputError if a leaf is not on its terminal, or a tree edge finds no path.
[[nodiscard]] Hubbing hubbing_at(const CostNetwork& network, const DemandTree& tree,
                                 std::vector<NodeId> places);

/// @}

}  // namespace netdesign::robust
