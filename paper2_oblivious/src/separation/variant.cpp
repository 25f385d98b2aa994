#include "netdesign/oblivious/variant.hpp"

#include <fmt/core.h>

#include <cmath>

#include "netdesign/common/error.hpp"
#include "separation/model.hpp"

namespace netdesign::oblivious {

std::vector<Resource> link_resources(const CapacityNetwork& network) {
  const Graph& graph = network.graph;
  if (network.capacity.size() != graph.edge_count()) throw InputError("each edge needs one capacity");
  std::vector<Resource> resources(graph.edge_count());
  for (const EdgeId edge : graph.edges()) {
    if (network.capacity[edge] > 0 && graph.tail(edge) != graph.head(edge)) {
      if (network.capacity[edge] < 1e-100 || network.capacity[edge] > 1e100) {
        throw InputError(fmt::format(
            "edge {} has the capacity {}; use a unit in which capacities are between 1e-100 and 1e100",
            edge.index(), network.capacity[edge]));
      }
      resources[edge].edges.push_back({edge, 1 / network.capacity[edge]});
    }
  }
  return resources;
}

std::vector<Resource> node_resources(std::span<const double> capacity) {
  std::vector<Resource> resources(capacity.size());
  for (std::size_t node = 0; node < capacity.size(); ++node) {
    if (!(capacity[node] > 0)) {
      throw InputError(fmt::format("the node at position {} has the capacity {}; it must be positive", node,
                                   capacity[node]));
    }
    if (capacity[node] < infinity) resources[node].nodes.push_back({NodeId(node), 1 / capacity[node]});
  }
  return resources;
}

std::vector<DemandLimit> margin_limits(const CapacityNetwork& network, const Demands& measured,
                                       double margin) {
  if (!std::isfinite(margin) || margin < 1) throw InputError("the margin must be finite and at least 1");
  const separation::Model model(network, {});
  std::vector<double> amount(model.pairs.size());
  for (const Demand& demand : measured) {
    if (demand.amount != 0) amount[model.demand_pair(demand)] += demand.amount;
  }
  std::vector<DemandLimit> limits;
  DemandLimit silent;
  for (std::size_t pair = 0; pair < amount.size(); ++pair) {
    const auto [source, target] = model.pairs[pair];
    if (amount[pair] == 0) {
      silent.terms.push_back({source, target, 1});
      continue;
    }
    limits.push_back({{{source, target, 1}}, amount[pair] * margin});
    limits.push_back({{{source, target, -1}}, -amount[pair] / margin});
  }
  if (!silent.terms.empty()) limits.push_back(std::move(silent));
  return limits;
}

}  // namespace netdesign::oblivious
