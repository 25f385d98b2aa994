/// @file
/// Graph families for experiments. They are undirected, simple and connected unless said otherwise.
/// Each function throws InputError for a size that would not fit in memory.
#pragma once

#include <vector>

#include "netdesign/common/graph.hpp"
#include "netdesign/common/random.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// Edge i joins nodes i and i + 1.
[[nodiscard]] Graph path_graph(std::size_t nodes);
/// Edge i joins nodes i and (i + 1) mod `nodes`.
[[nodiscard]] Graph cycle_graph(std::size_t nodes);
/// Every two nodes are joined.
[[nodiscard]] Graph complete_graph(std::size_t nodes);
/// Each of the first `left` nodes is joined to each of the other `right`.
[[nodiscard]] Graph complete_bipartite_graph(std::size_t left, std::size_t right);
/// Node `row * columns + column`; every edge's tail is its smaller end.
[[nodiscard]] Graph grid_graph(std::size_t rows, std::size_t columns);
/// Nodes are joined if their numbers differ in one bit.
[[nodiscard]] Graph hypercube_graph(std::size_t dimension);
/// The Petersen graph: 10 nodes, 15 edges.
[[nodiscard]] Graph petersen_graph();

/// Edge i joins a uniformly drawn earlier node, its tail, to node i + 1.
[[nodiscard]] Graph random_tree(std::size_t nodes, Random& random);
/// A random tree, filled up with random edges to `edges` or to the complete graph.
[[nodiscard]] Graph random_connected_graph(std::size_t nodes, std::size_t edges, Random& random);
/// A directed cycle through all nodes, filled up with random arcs: strongly connected.
[[nodiscard]] Graph random_strong_digraph(std::size_t nodes, std::size_t edges, Random& random);

/// The directed graph in which edge e of `graph` becomes arcs 2e (forward) and 2e + 1 (backward).
[[nodiscard]] Graph bidirected(const Graph& graph);

/// `count` whole numbers from `low` to `high`, to serve as capacities or costs.
[[nodiscard]] std::vector<double> random_integers(std::size_t count, int low, int high, Random& random);

/// @}

}  // namespace netdesign
