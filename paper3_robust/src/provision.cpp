#include "netdesign/robust/provision.hpp"

#include <fmt/core.h>

#include <cmath>

#include "pairs.hpp"

namespace netdesign::robust {
namespace {

/// By pair of `peaks`: its route.
std::vector<const Route*> routes_by_pair(const CostNetwork& network, const Demands& peaks,
                                         const RoutingTemplate& routes) {
  const auto refuse = [&](NodeId a, NodeId b, std::string_view fault) {
    throw InputError(fmt::format("the pair {} - {} {}", node_name(network, a), node_name(network, b), fault));
  };
  std::vector<const Route*> route_of(peaks.size());
  for (const Route& route : routes) {
    double total = 0;
    for (const PathFlow& path : route.paths) {
      if (!is_walk(network.graph, path.edges, route.source, route.target)) {
        refuse(route.source, route.target, "has a path that does not join its ends");
      }
      if (!(path.amount >= 0)) refuse(route.source, route.target, "has a negative share");
      total += path.amount;
    }
    if (!(std::abs(total - 1) <= 1e-7))
      refuse(route.source, route.target, "has shares that do not add up to 1");
    if (const auto pair = find_pair(peaks, route.source, route.target)) {
      if (route_of[*pair] != nullptr) refuse(route.source, route.target, "has two routes");
      route_of[*pair] = &route;
    }
  }
  for (std::size_t pair = 0; pair < peaks.size(); ++pair) {
    if (route_of[pair] == nullptr)
      refuse(peaks[pair].source, peaks[pair].target, "may have demand but has no route");
  }
  return route_of;
}

}  // namespace

Provision evaluate(const CostNetwork& network, const Universe& universe, RoutingTemplate routes,
                   const Control& control) {
  validate(network);
  const std::size_t edges = network.graph.edge_count();
  const Demands& peaks = universe.peaks();
  const std::vector<const Route*> route_of = routes_by_pair(network, peaks, routes);
  //! [evaluate]
  std::vector<Demands> use(edges);  // by edge: the share of each pair that crosses it
  for (std::size_t pair = 0; pair < peaks.size(); ++pair) {
    for (const PathFlow& path : route_of[pair]->paths) {
      for (const EdgeId edge : path.edges)
        use[edge].push_back({peaks[pair].source, peaks[pair].target, path.amount});
    }
  }
  Provision provision{std::move(routes), std::vector<double>(edges), std::vector<WorstCase>(edges)};
  parallel_for(edges, control.threads, [&](std::size_t edge, std::size_t) {
    if (use[edge].empty()) return;
    provision.worst[edge] = universe.maximise(use[edge], control);
    provision.capacity[edge] = provision.worst[edge].bound;
    control.report({.stage = "finding the worst matrix of each edge"});
  });
  //! [evaluate]
  provision.cost = capacity_cost(network, provision.capacity);
  provision.ending = control.ending();
  return provision;
}

}  // namespace netdesign::robust
