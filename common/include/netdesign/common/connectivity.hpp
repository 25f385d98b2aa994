/// @file
/// Reachability, components and blocks, each in O(n + m) and without recursion.
#pragma once

#include <vector>

#include "netdesign/common/graph.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// For each node, whether a path leads to it from `source`.
/// @throws InputError if that is no node.
[[nodiscard]] std::vector<bool> reachable_from(const Graph& graph, NodeId source);

/// A partition of the nodes.
struct Components {
  std::size_t count = 0;
  std::vector<std::size_t> of;  ///< By node: its component, numbered in order of first node.
};

/// The connected components, ignoring directions.
[[nodiscard]] Components connected_components(const Graph& graph);

/// A maximal set of edges any two of which lie on a cycle, or a bridge. Both lists are sorted.
struct Block {
  std::vector<NodeId> nodes;
  std::vector<EdgeId> edges;
};

/// The biconnected blocks, ignoring directions. Self-loops and isolated nodes are in no block.
[[nodiscard]] std::vector<Block> biconnected_blocks(const Graph& graph);

/// @}

}  // namespace netdesign
