#include "netdesign/robust/routing_template.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "netdesign/common/shortest_paths.hpp"
#include "pairs.hpp"

namespace netdesign::robust {

namespace {

/// For paths of `steps` edges in all, and their evaluation, which takes the most.
void require_template_memory(double steps) {
  require_memory(40 * steps, "a path for every pair", "use fewer terminals, or the plain hub design");
}

/// By node: its position in the order of names.
std::vector<std::size_t> name_ranks(const CostNetwork& network) {
  std::vector<std::size_t> sorted(network.graph.node_count());
  std::iota(sorted.begin(), sorted.end(), 0);
  if (network.names.size() != sorted.size()) return sorted;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](std::size_t a, std::size_t b) { return network.names[a] < network.names[b]; });
  std::vector<std::size_t> rank(sorted.size());
  for (std::size_t i = 0; i < sorted.size(); ++i) rank[sorted[i]] = i;
  return rank;
}

/// Only nodes that were reached earlier may be parents, or edges of cost 0 could close a cycle.
ShortestPathTree with_first_parents(const CostNetwork& network, const std::vector<std::size_t>& rank,
                                    ShortestPathTree paths) {
  std::vector<bool> reached(rank.size());
  for (const NodeId node : paths.order) {
    EdgeId& parent = paths.parent[node];
    for (const Arc& arc : network.graph.out(node)) {
      if (!reached[arc.neighbour] ||
          paths.distance[arc.neighbour] + network.cost[arc.edge] > paths.distance[node] * (1 + 1e-12))
        continue;
      if (rank[arc.neighbour] < rank[network.graph.opposite(parent, node)]) parent = arc.edge;
    }
    reached[node] = true;
  }
  return paths;
}

}  // namespace

RoutingTemplate shortest_path_template(const CostNetwork& network, const Demands& pairs,
                                       const Control& control) {
  require_routable(network, pairs);
  const std::vector<std::size_t> rank = name_ranks(network);
  Demands ends = pairs;
  for (Demand& pair : ends) {
    if (rank[pair.target] < rank[pair.source]) std::swap(pair.source, pair.target);
  }
  RoutingTemplate routes;
  double steps = 0;
  ShortestPathSearch search(network.graph);
  for (const std::vector<std::size_t>& group : group_by_source(ends)) {
    if (control.should_stop()) break;
    const ShortestPathTree paths =
        with_first_parents(network, rank, search.from(ends[group.front()].source, network.cost));
    for (const std::size_t i : group) {
      routes.push_back(
          {ends[i].source, ends[i].target, {{path_to(network.graph, paths, ends[i].target), 1}}});
      steps += static_cast<double>(routes.back().paths.front().edges.size());
    }
    if (steps > 0 && routes.size() == group.size()) {  // the first source's paths stand for all
      require_template_memory(steps * static_cast<double>(pairs.size()) / static_cast<double>(routes.size()));
    }
  }
  return routes;
}

RoutingTemplate hub_template(const CostNetwork& network, const DemandTree& tree, const Hubbing& hubbing,
                             const Demands& pairs) {
  const auto refuse = [&](const Demand& pair) {
    throw InputError(fmt::format("the demand tree has no route between {} and {}",
                                 node_name(network, pair.source), node_name(network, pair.target)));
  };
  if (hubbing.routes.size() != tree.size()) throw InputError("the hubbing belongs to another tree");
  double steps = 0;
  for (const Demand& pair : pairs) {
    if (!tree.leaf_of(pair.source).valid() || !tree.leaf_of(pair.target).valid()) refuse(pair);
    for (const TreeNodeId edge : tree_path(tree, tree.leaf_of(pair.source), tree.leaf_of(pair.target))) {
      if (tree[edge].capacity == 0) refuse(pair);
      steps += static_cast<double>(hubbing.routes[edge].size());
    }
  }
  require_template_memory(steps);
  RoutingTemplate routes;
  for (const Demand& pair : pairs) {
    Path walk;
    TreeNodeId at = tree.leaf_of(pair.source);
    for (const TreeNodeId edge : tree_path(tree, at, tree.leaf_of(pair.target))) {
      const Path& down = hubbing.routes[edge];
      if (edge == at) {
        walk.insert(walk.end(), down.rbegin(), down.rend());
        at = tree[edge].parent;
      } else {
        walk.insert(walk.end(), down.begin(), down.end());
        at = edge;
      }
    }
    routes.push_back({pair.source, pair.target, {{std::move(walk), 1}}});
  }
  return routes;
}

RoutingTemplate simple_template(const Graph& graph, RoutingTemplate routes) {
  for (Route& route : routes) {
    for (PathFlow& path : route.paths) path.edges = without_cycles(graph, path.edges, route.source);
  }
  return routes;
}

}  // namespace netdesign::robust
