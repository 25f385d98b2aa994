#include "netdesign/robust/routing_template.hpp"

#include <fmt/core.h>

#include "netdesign/common/shortest_paths.hpp"
#include "pairs.hpp"

namespace netdesign::robust {

RoutingTemplate shortest_path_template(const CostNetwork& network, const Demands& pairs,
                                       const Control& control) {
  require_routable(network, pairs);
  RoutingTemplate routes;
  ShortestPathSearch search(network.graph);
  for (const std::vector<std::size_t>& group : group_by_source(pairs)) {
    if (control.should_stop()) break;
    const ShortestPathTree& paths = search.from(pairs[group.front()].source, network.cost);
    for (const std::size_t i : group) {
      routes.push_back(
          {pairs[i].source, pairs[i].target, {{path_to(network.graph, paths, pairs[i].target), 1}}});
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
  // Evaluating the template takes four times the memory of the template itself.
  require_memory(40 * steps, "a path for every pair", "use fewer terminals, or the plain hub design");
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
