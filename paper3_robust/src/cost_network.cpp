#include "netdesign/robust/cost_network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "netdesign/common/attributes.hpp"
#include "pairs.hpp"
#include "spread.hpp"

namespace netdesign::robust {

CostNetwork cost_network(const Network& network, std::string_view choice, Notices& notices) {
  CostNetwork result{Graph(network.graph.node_count(), network.graph.edge_list(), Direction::undirected),
                     edge_costs(network, choice, notices),
                     {},
                     network.file};
  if (network.graph.directed()) {
    notices.emplace_back("Robust design is undirected: each arc is taken as a link that carries both ways.");
  }
  if (!std::all_of(network.nodes.begin(), network.nodes.end(), [](const auto& n) { return n.through; })) {
    notices.emplace_back("Zones are taken as ordinary nodes, so routes may pass through them.");
  }
  result.names.reserve(network.nodes.size());
  for (const NodeId node : network.graph.nodes()) result.names.push_back(quoted_name(network, node));
  validate(result);
  return result;
}

void validate(const CostNetwork& network) {
  if (network.graph.node_count() == 0) throw InputError("the network has no nodes");
  if (network.graph.directed()) throw InputError("robust design needs an undirected network");
  if (network.cost.size() != network.graph.edge_count()) throw InputError("each edge needs one cost");
  for (const EdgeId edge : network.graph.edges()) {
    if (!std::isfinite(network.cost[edge]) || network.cost[edge] < 0) {
      throw InputError(fmt::format("the cost of edge {} is negative or not finite", edge.index()));
    }
  }
  if (!std::isfinite(std::accumulate(network.cost.begin(), network.cost.end(), 0.0))) {
    throw InputError("the costs add up to more than 1e308; use a larger unit");
  }
}

std::string node_name(const CostNetwork& network, NodeId node) {
  return node < network.names.size() ? network.names[node] : std::to_string(node.index());
}

double capacity_cost(const CostNetwork& network, const std::vector<double>& capacity) {
  const double cost = std::inner_product(capacity.begin(), capacity.end(), network.cost.begin(), 0.0);
  if (!std::isfinite(cost)) throw InputError("cost times capacity exceeds 1e308; use larger units");
  return cost;
}

Demands undirected(Demands matrix) {
  for (Demand& demand : matrix) {
    if (demand.target < demand.source) std::swap(demand.source, demand.target);
  }
  if (!std::is_sorted(matrix.begin(), matrix.end(), pair_before)) {
    std::stable_sort(matrix.begin(), matrix.end(), pair_before);
  }
  std::size_t kept = 0;
  for (const Demand& demand : matrix) {
    if (kept > 0 && !pair_before(matrix[kept - 1], demand)) {
      matrix[kept - 1].amount += demand.amount;
    } else {
      matrix[kept++] = demand;
    }
  }
  matrix.resize(kept);
  std::erase_if(matrix, [](const Demand& d) { return d.source == d.target || d.amount == 0; });
  return matrix;
}

std::vector<NodeId> terminals_of(const Demands& matrix) {
  std::vector<bool> occurs;
  for (const Demand& demand : matrix) {
    occurs.resize(std::max({occurs.size(), demand.source.index() + 1, demand.target.index() + 1}));
    occurs[demand.source] = occurs[demand.target] = true;
  }
  std::vector<NodeId> terminals;
  for (std::size_t node = 0; node < occurs.size(); ++node) {
    if (occurs[node]) terminals.emplace_back(node);
  }
  return terminals;
}

Demands pair_distances(const CostNetwork& network, Demands pairs, const Control& control) {
  require_routable(network, pairs);
  const std::vector<std::vector<std::size_t>> groups = group_by_source(pairs);
  const PackedNetwork packed(network);
  const std::size_t workers = worker_count(control, groups.size());
  std::vector<Spread> searches(workers, Spread(packed));
  std::vector<std::vector<double>> distances(workers);
  parallel_for(groups.size(), static_cast<int>(workers), [&](std::size_t group, std::size_t worker) {
    const bool stopped = control.should_stop();
    if (!stopped) searches[worker].from(pairs[groups[group].front()].source, 1, distances[worker]);
    for (const std::size_t i : groups[group])
      pairs[i].amount = stopped ? 0 : distances[worker][pairs[i].target];
  });
  return pairs;
}

double routing_cost(const CostNetwork& network, const Demands& matrix) {
  const Demands demands = undirected(matrix);
  return weighted_load(pair_distances(network, demands), demands);
}

}  // namespace netdesign::robust
