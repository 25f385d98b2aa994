/// @file
/// The instance of oblivious routing: a graph, its capacities, and the pairs that may have traffic.
#pragma once

#include <optional>
#include <vector>

#include "netdesign/common/graph.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// Two nodes between which there may be traffic; unordered in an undirected network.
struct Pair {
  NodeId source;
  NodeId target;

  /// Compares source and target as they stand.
  friend bool operator==(const Pair&, const Pair&) = default;
  /// Orders by source, then by target.
  friend bool operator<(const Pair& a, const Pair& b) {
    return a.source == b.source ? a.target < b.target : a.source < b.source;
  }
};

/// A network with capacities c(e) (section 2 of @cite azar2003). Both directions share the capacity of an
/// undirected link. Self-loops and links of capacity 0 carry nothing.
struct CapacityNetwork {
  Graph graph;
  std::vector<double> capacity;            ///< By edge; finite and not negative.
  std::optional<std::vector<Pair>> pairs;  ///< If given, all other pairs have no demand (section 9).
};

/// @throws InputError unless each edge has a finite capacity that is not negative.
void validate(const CapacityNetwork& network);

/// `graph` with capacity 1 on every edge.
[[nodiscard]] CapacityNetwork with_unit_capacities(Graph graph);

/// All ordered pairs of distinct `terminals`, for CapacityNetwork::pairs.
[[nodiscard]] std::vector<Pair> pairs_among(const std::vector<NodeId>& terminals);

/// The pairs that a routing must serve: those that may have demand and are joined by a path of positive
/// capacity. They are sorted and distinct, with source < target if the network is undirected. O(n (n + m)).
/// @throws InputError for capacities or pairs that do not fit the graph.
[[nodiscard]] std::vector<Pair> routed_pairs(const CapacityNetwork& network);

/// The size of routed_pairs(), without the list. One search for each strongly connected component.
[[nodiscard]] std::size_t routed_pair_count(const CapacityNetwork& network);

/// How many pairs may have demand, with or without a path.
[[nodiscard]] std::size_t demand_pair_count(const CapacityNetwork& network);

/// @}

}  // namespace netdesign::oblivious
