/// @file
/// Maximum flows, and flows as paths. A flow is indexed by edge and counts from tail to head; on an
/// undirected edge it is negative when it runs the other way.
#pragma once

#include <span>
#include <vector>

#include "netdesign/common/graph.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// A maximum flow, and the minimum cut that proves it.
struct MaxFlow {
  double value = 0;
  std::vector<double> flow;
  std::vector<bool> source_side;  ///< By node. The edges that leave this set are full.
};

/// Dinic's algorithm, O(n^2 m), for finite non-negative capacities.
/// @throws InputError for any other capacity, or unless `source` and `target` are two different nodes.
[[nodiscard]] MaxFlow max_flow(const Graph& graph, std::span<const double> capacity, NodeId source,
                               NodeId target);

/// A path and the flow that it carries.
struct PathFlow {
  Path edges;
  double amount = 0;
};

/// The paths between two nodes. Their amounts are traffic, or in a routing shares of it.
struct Route {
  NodeId source;
  NodeId target;
  std::vector<PathFlow> paths;  ///< Each from source to target.
};

/// Splits a flow from `source` to `target` into at most m simple paths, largest first. Cycles are dropped,
/// and so is flow that rounding leaves without a way to `target`. O(m (n + m)).
/// @throws InputError for an unknown node, or unless each edge has a finite flow.
[[nodiscard]] std::vector<PathFlow> decompose_flow(const Graph& graph, std::span<const double> flow,
                                                   NodeId source, NodeId target);

/// @}

}  // namespace netdesign
