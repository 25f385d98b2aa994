#include "evaluation_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "netdesign/oblivious/congestion.hpp"

namespace netdesign::oblivious::cli {

View demand_view(const CapacityNetwork& instance, const Routing& routing, const Demands& demands,
                 const std::string& name, const Highlight& worst) {
  return {.name = name,
          .width = {"capacity", instance.capacity},
          .colour = {"utilisation (traffic / capacity)", congestions(instance, routing, demands)},
          .highlights = {worst},
          .demand_legend = "demand (units of capacity)",
          .demands = demands};
}

View route_view(const Network& network, const Route& route) {
  View view{.name = fmt::format("Paths from {} to {}", display_name(network, route.source),
                                display_name(network, route.target)),
            .width = {"share of the pair's traffic", edge_shares(network.graph, route)},
            .highlights = {{"ends of the pair", {route.source, route.target}, {}}}};
  for (const EdgeId edge : network.graph.edges()) {
    const double share = view.width.values[edge];
    if (share >= 0.05) view.edge_labels.push_back({edge, fmt::format("{:.0f}%", 100 * share)});
  }
  return view;
}

std::vector<View> route_views(const Network& network, const Routing& routing, Demands first) {
  const std::size_t most = std::max<std::size_t>(1, 100000 / (network.graph.edge_count() + 50));
  std::stable_sort(first.begin(), first.end(), [](const Demand& a, const Demand& b) { return a.amount > b.amount; });
  std::vector<View> views;
  std::set<Pair> shown;
  for (const Demand& demand : first) {
    if (views.size() == most) break;
    views.push_back(route_view(network, route_between(network.graph, routing, demand.source, demand.target)));
    shown.insert({demand.source, demand.target});
  }
  for (const Route& route : routing) {
    if (views.size() == most) break;
    if (!shown.contains({route.source, route.target})) views.push_back(route_view(network, route));
  }
  return views;
}

Route route_between(const Graph& graph, const Routing& routing, NodeId source, NodeId target) {
  Route found{source, target, {}};
  for (const Route& route : routing) {
    if (route.source == source && route.target == target) return route;
    if (graph.directed() || route.source != target || route.target != source) continue;
    found.paths = route.paths;
    for (PathFlow& path : found.paths) std::reverse(path.edges.begin(), path.edges.end());
  }
  return found;
}

}  // namespace netdesign::oblivious::cli
