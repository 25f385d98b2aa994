#include "netdesign/robust/compare.hpp"

#include "netdesign/common/connectivity.hpp"

namespace netdesign::robust {
namespace {

std::vector<double> enclosing_marginals(const Graph& graph, const Universe& universe,
                                        const Control& control) {
  std::vector<Demands> touching(graph.node_count());
  for (const Demand& pair : universe.peaks()) {
    for (const NodeId end : {pair.source, pair.target})
      touching[end].push_back({pair.source, pair.target, 1});
  }
  std::vector<double> marginals(graph.node_count());
  parallel_for(marginals.size(), control.threads, [&](std::size_t node, std::size_t) {
    if (!touching[node].empty()) marginals[node] = universe.maximise(touching[node], control).bound;
  });
  return marginals;
}

/// A star for each component, so that the hose asks for no traffic that has no path.
DemandTree hose_by_component(const Graph& graph, const std::vector<double>& marginals) {
  const Components components = connected_components(graph);
  std::vector<TreeNodeId> hub_of(components.count);
  DemandTree stars;
  for (const NodeId node : graph.nodes()) {
    if (marginals[node] == 0) continue;
    TreeNodeId& hub = hub_of[components.of[node]];
    if (!hub.valid()) hub = stars.add_hub(DemandTree::root(), 0);
    stars.add_terminal(hub, marginals[node], node);
  }
  return stars;
}

}  // namespace

//! [compare]
Comparison compare(const CostNetwork& network, const DemandModel& model, const Control& control) {
  const std::unique_ptr<Universe> universe = make_universe(model);
  Comparison result{.design = design(network, model, {}, control)};
  const auto unless_stopped = [&](double cost) {
    return control.should_stop() ? std::nullopt : std::optional(cost);
  };
  const auto exact_cost = [&](const Universe& demands, const auto& make_routes) -> std::optional<double> {
    RoutingTemplate routes = control.should_stop() ? RoutingTemplate() : make_routes();
    if (control.should_stop()) return std::nullopt;
    return unless_stopped(evaluate(network, demands, std::move(routes), control).cost);
  };
  const Design& plan = result.design;
  result.given.lower_bound = result.hose.lower_bound = plan.lower_bound.value;
  result.given.hierarchical_hubs = plan.follows_hubs ? plan.cost() : exact_cost(*universe, [&] {
    return simple_template(network.graph, hub_template(network, plan.tree, plan.hubbing, universe->peaks()));
  });

  result.marginals = enclosing_marginals(network.graph, *universe, control);
  const DemandTree stars = hose_by_component(network.graph, result.marginals);
  const Hubbing centre = optimal_hubbing(network, stars, control);
  result.hose.single_hub = result.hose.hierarchical_hubs = unless_stopped(centre.cost);
  result.hose.lower_bound =
      std::max(result.hose.lower_bound, tree_demand_bound(network, stars, control).value);

  result.given.single_hub =
      exact_cost(*universe, [&] { return hub_template(network, stars, centre, universe->peaks()); });
  result.given.shortest_paths =
      exact_cost(*universe, [&] { return shortest_path_template(network, universe->peaks(), control); });
  if (!control.should_stop()) {
    const std::unique_ptr<Universe> hose = make_universe(stars);
    result.hose.shortest_paths =
        exact_cost(*hose, [&] { return shortest_path_template(network, hose->peaks(), control); });
  }
  result.ending = control.ending();
  return result;
}
//! [compare]

}  // namespace netdesign::robust
