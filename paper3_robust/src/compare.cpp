#include "netdesign/robust/compare.hpp"

#include "pairs.hpp"
#include "placement.hpp"
#include "provision_attempt.hpp"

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

}  // namespace

//! [compare]
Comparison compare(const CostNetwork& network, const DemandModel& model, const CompareOptions& options,
                   const Control& control) {
  const std::unique_ptr<Universe> universe = make_universe(model);
  Comparison result{.design = design(network, model, {.samples = options.samples}, control)};
  const auto exact_cost = [&](const Universe& demands, RoutingTemplate routes) {
    const std::optional<Provision> provision = try_evaluate(network, demands, std::move(routes), control);
    return provision ? std::optional(provision->cost) : std::nullopt;
  };
  const Demands& pairs = universe->peaks();
  const Design& plan = result.design;
  result.given.lower_bound = result.hose.lower_bound = plan.lower_bound.value;
  result.given.hierarchical_hubs =
      plan.follows_hubs
          ? plan.cost()
          : exact_cost(
                *universe,
                simple_template(network.graph, hub_template(network, plan.tree, plan.hubbing, pairs, control),
                                control));
  result.ending = control.ending();
  if (result.ending != Ending::finished) return result;

  result.marginals = enclosing_marginals(network.graph, *universe, control);
  const DemandTree stars = hose_by_component(network.graph, result.marginals);
  const Hubbing centre = hubbing_by_name(network, stars, control);
  if (centre.cheapest) result.hose.single_hub = result.hose.hierarchical_hubs = centre.cost;
  result.hose.lower_bound =
      std::max(result.hose.lower_bound, tree_demand_bound(network, stars, control).value);

  result.given.single_hub = exact_cost(*universe, hub_template(network, stars, centre, pairs, control));
  result.given.shortest_paths = exact_cost(*universe, shortest_path_template(network, pairs, control));
  if (!control.should_stop()) {
    const std::unique_ptr<Universe> hose = make_universe(stars);
    result.hose.shortest_paths = exact_cost(*hose, shortest_path_template(network, hose->peaks(), control));
  }
  result.ending = control.ending();
  return result;
}
//! [compare]

}  // namespace netdesign::robust
