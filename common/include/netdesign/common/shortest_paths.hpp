/// @file
/// Dijkstra's algorithm. Lengths are non-negative and indexed by edge; an infinite length closes the edge.
/// Each function throws InputError for an unknown node, a negative length or the wrong number of lengths.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "netdesign/common/graph.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// Shortest paths to every node. Ties are broken the same way on every run.
struct ShortestPathTree {
  std::vector<double> distance;  ///< `infinity` where no path leads.
  std::vector<EdgeId> parent;  ///< The last edge of the path; invalid at the source and where no path leads.
  std::vector<NodeId> order;   ///< The nodes reached, by increasing distance; parents come first.
};

/// A search that keeps its memory between runs, each O((n + m) log n). A returned tree is valid until the
/// next run. The graph must outlive the search.
class ShortestPathSearch {
 public:
  explicit ShortestPathSearch(const Graph& graph) : graph_(&graph) {}

  /// Paths from `source`.
  const ShortestPathTree& from(NodeId source, std::span<const double> length);

 private:
  struct Entry {
    double distance;
    NodeId node;
  };

  void sift_up(std::size_t slot, Entry entry);
  Entry pop();

  const Graph* graph_;
  ShortestPathTree tree_;
  std::vector<Entry> heap_;
  std::vector<std::uint32_t> slot_;
};

/// One run of ShortestPathSearch::from().
[[nodiscard]] ShortestPathTree shortest_paths(const Graph& graph, std::span<const double> length,
                                              NodeId source);

/// The tree's path from its source to `target`; empty at the source and where no path leads.
[[nodiscard]] Path path_to(const Graph& graph, const ShortestPathTree& tree, NodeId target);

/// The distance from every node (first index) to every node.
[[nodiscard]] std::vector<std::vector<double>> all_distances(const Graph& graph,
                                                             std::span<const double> length);

/// @}

}  // namespace netdesign
