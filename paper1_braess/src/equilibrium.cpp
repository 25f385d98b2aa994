#include "netdesign/braess/equilibrium.hpp"

#include "assignment/assigner.hpp"

namespace netdesign::braess {
namespace {

Assignment assign_traffic(const Instance& instance, Objective objective, const AssignmentOptions& options,
                          const Control& control) {
  if (!(options.gap >= 0)) throw InputError("the gap must not be negative");
  assignment::Assigner assigner(instance, objective, options.closed);
  const Ending ending = assigner.solve_acyclic(options.gap, control);
  return assigner.result(ending, options.with_paths, control.threads);
}

}  // namespace

Assignment equilibrium(const Instance& instance, const AssignmentOptions& options, const Control& control) {
  return assign_traffic(instance, Objective::equilibrium, options, control);
}

Assignment optimum(const Instance& instance, const AssignmentOptions& options, const Control& control) {
  return assign_traffic(instance, Objective::optimum, options, control);
}

//! [price of anarchy]
Anarchy price_of_anarchy(const Instance& instance, const AssignmentOptions& options, const Control& control) {
  Anarchy anarchy{equilibrium(instance, options, control), optimum(instance, options, control)};
  const double selfish = anarchy.equilibrium.total_latency;
  const double best = anarchy.optimum.total_latency;
  anarchy.price = selfish == best ? 1 : selfish / best;
  if (anarchy.equilibrium.unrouted + anarchy.optimum.unrouted > 0) anarchy.price = std::nan("");
  const bool settled = anarchy.equilibrium.ending == Ending::finished;
  anarchy.ending = settled ? anarchy.optimum.ending : anarchy.equilibrium.ending;
  return anarchy;
}
//! [price of anarchy]

std::vector<double> marginal_tolls(const Instance& instance, std::span<const double> flow) {
  std::vector<double> tolls(flow.size(), 0);
  for (const EdgeId edge : instance.graph.edges()) {
    if (flow[edge] > 0) tolls[edge] = flow[edge] * instance.latencies[edge].slope(flow[edge]);
  }
  return tolls;
}

}  // namespace netdesign::braess
