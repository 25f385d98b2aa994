#include "netdesign/robust/design.hpp"

#include "netdesign/robust/tree_embedding.hpp"

namespace netdesign::robust {
namespace {

Provision simple_provision(const CostNetwork& network, const Universe& universe, const Design& plan,
                           const Control& control) {
  RoutingTemplate walks = hub_template(network, plan.tree, plan.hubbing, universe.peaks());
  return evaluate(network, universe, simple_template(network.graph, std::move(walks)), control);
}

Design tree_design(const CostNetwork& network, const DemandTree& tree, const DesignOptions& options,
                   const Control& control) {
  Design plan{tree, options.limits.empty() ? optimal_hubbing(network, tree, control)
                                           : constrained_hubbing(network, tree, options.limits, control)};
  plan.lower_bound = tree_demand_bound(network, tree, control);
  plan.ending = plan.lower_bound.ending;
  if (options.simple_paths && plan.ending == Ending::finished) {
    plan.provision = simple_provision(network, *make_universe(tree), plan, control);
    plan.ending = plan.provision->ending;
    if (plan.ending != Ending::finished) plan.provision.reset();  // its capacities are only upper bounds
  }
  return plan;
}

//! [embedded]
Design embedded_design(const CostNetwork& network, const Universe& universe, std::size_t samples,
                       const Control& control) {
  const LowerBound bound = single_matrix_bound(network, universe, control);
  const Random seeds(control.seed);
  Design best;
  for (std::size_t sample = 0; sample == 0 || (sample < samples && !control.should_stop()); ++sample) {
    Random random = seeds.fork(sample);
    Design plan{random_enclosing_tree(network, universe, random, control)};
    plan.hubbing = optimal_hubbing(network, plan.tree, control);
    if (sample > 0 && control.should_stop()) break;
    plan.provision = simple_provision(network, universe, plan, control);
    if (sample == 0 || plan.cost() < best.cost() * (1 - 1e-9)) best = std::move(plan);
    control.report({"trying random trees", bound.value, best.cost()});
  }
  //! [embedded]
  RoutingTemplate direct = shortest_path_template(network, universe.peaks(), control);
  if (!control.should_stop()) {
    Provision provision = evaluate(network, universe, std::move(direct), control);
    best.follows_hubs = provision.cost >= best.cost() * (1 - 1e-9);
    if (!best.follows_hubs) best.provision = std::move(provision);
  }
  best.lower_bound = bound;
  best.ending = control.ending();
  return best;
}

}  // namespace

Design design(const CostNetwork& network, const DemandModel& model, const DesignOptions& options,
              const Control& control) {
  if (const auto* tree = std::get_if<DemandTree>(&model))
    return tree_design(network, *tree, options, control);
  if (!options.limits.empty()) throw InputError("limits on distances need a demand tree or a hose");
  return embedded_design(network, *make_universe(model), options.samples, control);
}

}  // namespace netdesign::robust
