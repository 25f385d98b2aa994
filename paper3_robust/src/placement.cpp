#include "placement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "pairs.hpp"
#include "spread.hpp"

namespace netdesign::robust {

std::vector<NodeId> anchor_terminals(const DemandTree& tree) {
  std::vector<TreeNodeId> top(tree.size());
  std::vector<NodeId> anchor(tree.size());
  for (const TreeNodeId node : tree.nodes()) {
    top[node] = tree[node].capacity > 0 ? top[tree[node].parent] : node;
    if (!anchor[top[node]].valid()) anchor[top[node]] = tree[node].terminal;
  }
  for (const TreeNodeId node : tree.nodes()) anchor[node] = anchor[top[node]];
  return anchor;
}

void require_placeable(const CostNetwork& network, const DemandTree& tree) {
  const std::vector<NodeId> anchor = anchor_terminals(tree);
  Demands pairs;
  for (const TreeNodeId leaf : tree.leaves()) pairs.push_back({anchor[leaf], tree[leaf].terminal});
  require_routable(network, pairs);
  double capacity = 0;
  for (const TreeNodeId edge : tree.nodes()) capacity += tree[edge].capacity;
  if (!std::isfinite(capacity * std::accumulate(network.cost.begin(), network.cost.end(), 0.0))) {
    throw InputError("cost times capacity exceeds 1e308; use larger units");
  }
}

NodeId cheapest_node(const std::vector<double>& value) {
  return NodeId(static_cast<std::size_t>(std::min_element(value.begin(), value.end()) - value.begin()));
}

namespace {

/// Routes the tree edges `edges`, whose ends are `ends`, with one run for each upper end.
bool route_tree_edges(const CostNetwork& network, const std::vector<TreeNodeId>& edges, const Demands& ends,
                      Hubbing& hubbing, const Control& control) {
  const PackedNetwork packed(network);
  Spread search(packed);
  std::vector<double> distance;
  for (const std::vector<std::size_t>& group : group_by_source(ends)) {
    if (control.should_stop()) return false;
    search.from(ends[group.front()].source, 1, distance);
    const Trail trail = search.trail();
    for (const std::size_t i : group) {
      if (distance[ends[i].target] == infinity) {
        throw InputError(fmt::format("no path joins the places {} and {}", node_name(network, ends[i].source),
                                     node_name(network, ends[i].target)));
      }
      const Path upwards = trail.follow(network.graph, ends[i].target).first;
      hubbing.routes[edges[i]].assign(upwards.rbegin(), upwards.rend());
    }
  }
  hubbing.steps += search.steps();
  return true;
}

}  // namespace

bool complete_hubbing(const CostNetwork& network, const DemandTree& tree, Hubbing& hubbing,
                      const Control& control) {
  hubbing.routes.resize(tree.size());
  std::vector<TreeNodeId> missing;
  Demands ends;
  for (const TreeNodeId edge : tree.nodes()) {
    if (tree[edge].capacity == 0 || !hubbing.routes[edge].empty()) continue;
    if (hubbing.places[tree[edge].parent] == hubbing.places[edge]) continue;
    missing.push_back(edge);
    ends.push_back({hubbing.places[tree[edge].parent], hubbing.places[edge]});
  }
  if (!missing.empty() && !route_tree_edges(network, missing, ends, hubbing, control)) return false;
  hubbing.capacity.assign(network.graph.edge_count(), 0);
  for (const TreeNodeId edge : tree.nodes()) {
    for (const EdgeId link : hubbing.routes[edge]) hubbing.capacity[link] += tree[edge].capacity;
  }
  hubbing.cost = capacity_cost(network, hubbing.capacity);
  return true;
}

Hubbing hubbing_at(const CostNetwork& network, const DemandTree& tree, std::vector<NodeId> places) {
  validate(network);
  if (places.size() != tree.size()) throw InputError("each tree node needs one place");
  for (const TreeNodeId node : tree.nodes()) {
    const bool moved = tree[node].is_terminal() && places[node] != tree[node].terminal;
    if (moved || places[node] >= network.graph.node_count()) {
      throw InputError(fmt::format("{} cannot have the place given for it", tree[node].name));
    }
  }
  Hubbing hubbing{.places = std::move(places)};
  std::ignore = complete_hubbing(network, tree, hubbing, {});
  return hubbing;
}

Hubbing stopped_hubbing(const CostNetwork& network, const DemandTree& tree, Ending ending) {
  std::vector<NodeId> places = anchor_terminals(tree);
  for (const TreeNodeId node : tree.nodes()) {
    if (tree[node].is_terminal()) places[node] = tree[node].terminal;
    if (!places[node].valid()) places[node] = NodeId(0);
  }
  Hubbing hubbing = hubbing_at(network, tree, std::move(places));
  hubbing.ending = ending;
  return hubbing;
}

}  // namespace netdesign::robust
