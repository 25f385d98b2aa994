/// @file
/// The network in which capacity is bought.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "netdesign/common/control.hpp"
#include "netdesign/common/network.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// An undirected graph with a price for a unit of capacity on each edge: G and c in @cite olver2010.
/// The distance d(u, v) is the cost of a cheapest path.
struct CostNetwork {
  Graph graph;
  std::vector<double> cost;        ///< By edge; finite and non-negative.
  std::vector<std::string> names;  ///< By node, for messages and to break ties; may be empty.
  std::string file;                ///< For messages.
};

/// The network of a file, with costs by `choice` as in edge_costs(). Each arc of a directed network
/// becomes an undirected edge at the same position, and `notices` says so.
[[nodiscard]] CostNetwork cost_network(const Network& network, std::string_view choice, Notices& notices);

/// @throws InputError unless the network has a node, is undirected, and has a usable cost on each edge.
void validate(const CostNetwork& network);

/// The node's name, or its position if the network has no names.
[[nodiscard]] std::string node_name(const CostNetwork& network, NodeId node);

/// The price of `capacity`, which is indexed by edge.
[[nodiscard]] double capacity_cost(const CostNetwork& network, const std::vector<double>& capacity);

/// The matrix as this module reads it: one entry for each unordered pair, which adds up both directions.
/// Entries have `source < target` and are sorted; zeros and the diagonal are dropped.
[[nodiscard]] Demands undirected(Demands matrix);

/// The nodes that occur in `matrix`, in increasing order.
[[nodiscard]] std::vector<NodeId> terminals_of(const Demands& matrix);

/// `pairs` with each amount replaced by the pair's distance, in one shortest-path run for each source.
/// After a stop, pairs not yet reached have distance 0.
/// @throws InputError if no path joins some pair.
[[nodiscard]] Demands pair_distances(const CostNetwork& network, Demands pairs, const Control& control = {});

/// The least cost of carrying this one matrix, C*(D): the sum of each demand times its distance.
[[nodiscard]] double routing_cost(const CostNetwork& network, const Demands& matrix);

/// @}

}  // namespace netdesign::robust
