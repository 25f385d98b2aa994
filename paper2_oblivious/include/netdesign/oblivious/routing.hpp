/// @file
/// A routing: for each pair, paths and the share of the pair's traffic that each carries.
#pragma once

#include <vector>

#include "netdesign/common/flows.hpp"
#include "netdesign/oblivious/network.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// The unit flows f_ij (equations (2) of @cite azar2003): one route for each of routed_pairs(), in that order,
/// with shares that sum to 1. In an undirected network, traffic from the target to the source takes the same
/// paths backwards (Lemma 8.1).
using Routing = std::vector<Route>;

/// The route that carries traffic from `source` to `target`, or nullptr. O(log n).
[[nodiscard]] const Route* find_route(const Graph& graph, const Routing& routing, NodeId source,
                                      NodeId target);

/// By edge: the share of the route's traffic that crosses it, in either direction.
[[nodiscard]] std::vector<double> edge_shares(const Graph& graph, const Route& route);

/// The number of paths of all routes together.
[[nodiscard]] std::size_t path_count(const Routing& routing);

/// @}

}  // namespace netdesign::oblivious
