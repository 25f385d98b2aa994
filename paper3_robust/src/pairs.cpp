#include "pairs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "netdesign/common/connectivity.hpp"

namespace netdesign::robust {

std::optional<std::size_t> find_pair(const Demands& sorted, NodeId a, NodeId b) {
  const Demand key{std::min(a, b), std::max(a, b)};
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), key, pair_before);
  if (found == sorted.end() || pair_before(key, *found)) return std::nullopt;
  return static_cast<std::size_t>(found - sorted.begin());
}

double weighted_load(const Demands& weights, const Demands& matrix) {
  double load = 0;
  for (const Demand& demand : matrix) {
    if (const auto i = find_pair(weights, demand.source, demand.target))
      load += weights[*i].amount * demand.amount;
  }
  return load;
}

double largest_amount(const Demands& matrix) {
  double largest = 0;
  for (const Demand& demand : matrix) largest = std::max(largest, demand.amount);
  return largest;
}

std::vector<std::vector<std::size_t>> group_by_source(const Demands& pairs) {
  std::map<NodeId, std::size_t> group_of;
  std::vector<std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [entry, is_new] = group_of.try_emplace(pairs[i].source, groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(i);
  }
  return groups;
}

void require_routable(const CostNetwork& network, const Demands& pairs) {
  validate(network);
  const Components components = connected_components(network.graph);
  for (const Demand& pair : pairs) {
    const NodeId last = std::max(pair.source, pair.target);
    if (last >= network.graph.node_count()) {
      throw InputError(fmt::format("terminal {} is not a node of the network", last.index()));
    }
    if (components.of[pair.source] != components.of[pair.target]) {
      throw InputError({network.file},
                       fmt::format("no path joins the terminals {} and {}, which may exchange traffic",
                                   node_name(network, pair.source), node_name(network, pair.target)));
    }
  }
}

std::size_t worker_count(const Control& control, std::size_t tasks) {
  return std::max<std::size_t>(1, std::min(tasks, static_cast<std::size_t>(std::max(1, control.threads))));
}

}  // namespace netdesign::robust
