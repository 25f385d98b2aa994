#include "assignment/roads.hpp"

#include "netdesign/common/random.hpp"

namespace netdesign::braess::assignment {

Roads::Roads(const Instance& instance, Objective objective, std::span<const EdgeId> closed)
    : node_count(instance.graph.node_count()),
      leaving(node_count),
      onward(node_count),
      link_of(instance.graph.edge_count(), 0) {
  for (const EdgeId edge : closed) link_of[edge] = none;
  Random random(1);
  const auto add_links = [&](NodeId node) {
    leaving[node].begin = static_cast<Index>(ends.size());
    for (const Arc arc : instance.graph.out(node)) {
      if (arc.neighbour == node) link_of[arc.edge] = none;
      if (link_of[arc.edge] == none) continue;
      link_of[arc.edge] = static_cast<Index>(ends.size());
      ends.push_back({static_cast<Index>(node), static_cast<Index>(arc.neighbour)});
      edge_of.push_back(arc.edge);
      keys.push_back(random.bits());
      const Latency& latency = instance.latencies[arc.edge];
      if (objective == Objective::optimum) {
        add_curve(marginal_cost(latency));
      } else {
        add_curve(latency);
      }
    }
    leaving[node].end = static_cast<Index>(ends.size());
  };
  for (const NodeId node : instance.graph.nodes()) {
    if (instance.is_zone(node)) continue;
    add_links(node);
    onward[node] = leaving[node];
  }
  through_links = static_cast<Index>(ends.size());
  for (const NodeId node : instance.graph.nodes()) {
    if (instance.is_zone(node)) add_links(node);
  }
  group_demands(instance.demands);
}

void Roads::add_curve(const Latency& latency) {
  Curve curve{0, latency.delay, 1 / latency.capacity, latency.power};
  curve.coefficients.begin = static_cast<Index>(coefficients.size());
  if (!latency.coefficients.empty()) {
    curve.constant = latency.coefficients.front();
    coefficients.insert(coefficients.end(), latency.coefficients.begin() + 1, latency.coefficients.end());
  }
  curve.coefficients.end = static_cast<Index>(coefficients.size());
  if (curve.power == 0) {
    curve.constant += curve.delay;
    curve.delay = 0;
  }
  curves.push_back(curve);
}

void Roads::group_demands(const Demands& demands) {
  const auto travels = [](const Demand& demand) {
    return demand.amount > 0 && demand.source != demand.target;
  };
  std::vector<Index> trip_count(node_count, 0);
  for (const Demand& demand : demands) trip_count[demand.source] += travels(demand) ? 1 : 0;
  std::vector<std::size_t> position(node_count);
  for (Index node = 0; node < node_count; ++node) {
    if (trip_count[node] == 0) continue;
    position[node] = origins.size();
    origins.push_back({node});
    origins.back().trips.reserve(trip_count[node]);
  }
  for (Index i = 0; i < demands.size(); ++i) {
    if (!travels(demands[i])) continue;
    Origin& origin = origins[position[demands[i].source]];
    origin.trips.push_back({static_cast<Index>(demands[i].target), i, demands[i].amount});
    origin.total += demands[i].amount;
  }
}

}  // namespace netdesign::braess::assignment
