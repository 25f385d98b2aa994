#include "design/appraisal.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "design/active_set.hpp"
#include "design/interior_flow.hpp"
#include "netdesign/braess/recognition.hpp"
#include "netdesign/common/shortest_paths.hpp"

namespace netdesign::braess {
namespace design {
namespace {

/// A stopped search should still say what its best subnetwork is worth.
SettledFlow settle_with_grace(const Problem& problem, const Control& control) {
  constexpr std::size_t exact_edges = 500;
  if (!control.should_stop()) {
    SettledFlow settled = settle(problem, exact_edges, control);
    if (settled.ending == Ending::finished) return settled;
  }
  return settle(problem, 0, Control{}.within(0.3));
}

std::vector<double> rounded_flow(const Rationals& flow) {
  std::vector<double> rounded;
  rounded.reserve(flow.size());
  for (const Rational& x : flow) rounded.push_back(x.get_d());
  return rounded;
}

double steepness(const Problem& problem, EdgeId edge) {
  return problem.slope[edge].get_d() * problem.rate.get_d();
}

}  // namespace

Subnetwork whole_network(const Problem& problem, const Control& control) {
  const SettledFlow selfish = settle_with_grace(problem, control);
  const SettledFlow optimal = settle_with_grace(problem.marginal(), control);
  Subnetwork whole;
  whole.latency = whole.original_latency = problem.mean_latency(selfish.flow).get_d();
  whole.flow = whole.original_flow = rounded_flow(selfish.flow);
  whole.optimal_latency = problem.mean_latency(optimal.flow).get_d();
  whole.optimal_flow = rounded_flow(optimal.flow);
  const bool proven = optimal.exact && optimal.ending == Ending::finished;
  whole.lower_bound = proven ? whole.optimal_latency
                             : std::clamp(tilt_at(problem, whole.optimal_flow).bound, 0.0, whole.latency);
  whole.ending = control.ending();
  return whole;
}

void adopt(Subnetwork& answer, Problem problem, const EdgeSet& kept, Removal removal,
           const Control& control) {
  const EdgeSet open = std::exchange(problem.open, kept);
  const SettledFlow settled = settle_with_grace(problem, control);
  problem.open = open;
  const Rational latency = problem.mean_latency(settled.flow);
  answer.latency = latency.get_d();
  answer.flow = rounded_flow(settled.flow);
  answer.removed = edges_outside(kept);
  if (settled.ending != Ending::finished) {
    answer.ending = control.ending();
  } else if (removal == Removal::necessary) {
    const Rational slack = settled.exact ? Rational(0) : latency * Rational(1e-10);
    answer.removed = necessary_removals(problem, settled.flow, used_edges(settled.flow), slack,
                                        control.should_stop() ? Control{}.within(0.2) : control);
  }
}

Tilt tilt_at(const Problem& problem, const std::vector<double>& flow) {
  const Graph& graph = problem.graph();
  std::vector<double> cost = edge_latencies(with_marginal_costs(problem.rounded), flow);
  for (const EdgeId e : edges_outside(problem.open)) cost[e] = infinity;
  std::vector<double> potential = shortest_paths(graph, cost, problem.source).distance;
  Tilt split{std::vector<double>(flow.size(), infinity), std::vector<double>(flow.size()),
             potential[problem.target]};
  for (double& p : potential) p = std::min(p, split.bound);
  for (const EdgeId e : graph.edges()) {
    if (!problem.open[e]) continue;
    const double a = steepness(problem, e);
    const double tilt = problem.constant[e].get_d() - (potential[graph.head(e)] - potential[graph.tail(e)]);
    const double y = tilt >= 0 ? 0 : -tilt >= 2 * a ? 1 : -tilt / (2 * a);
    split.tilt[e] = tilt;
    split.least[e] = (a * y + tilt) * y;
    split.bound += split.least[e];
  }
  return split;
}

std::pair<double, double> share_range(const Problem& problem, const Tilt& tilt, EdgeId edge, double ceiling) {
  // The roots of a y^2 + b y = room, in the forms that do not cancel.
  const double a = steepness(problem, edge) / ceiling;
  const double b = tilt.tilt[edge] / ceiling;
  const double room = (std::max(0.0, ceiling - tilt.bound) + tilt.least[edge]) / ceiling + 1e-10;
  const double root = std::sqrt(std::max(0.0, b * b + 4 * a * room));
  if (b > 0) return {0, std::min(1.0, 2 * room / (b + root))};
  return {room < 0 ? -2 * room / (root - b) : 0, a > 0 ? std::min(1.0, (root - b) / (2 * a)) : 1};
}

}  // namespace design

//! [trivial]
Subnetwork trivial_subnetwork(const LinearInstance& instance, const Control& control) {
  const design::Problem problem(instance);
  Subnetwork answer = design::whole_network(problem, control);
  if (answer.ending != Ending::finished) return answer;
  const Recognition verdict = recognize(instance, {}, control);
  answer.ending = verdict.ending;
  if (verdict.paradox_ridden == true) {
    answer.removed = verdict.removed;
    answer.latency = verdict.optimal_latency.value();
    answer.lower_bound = std::min(answer.lower_bound, answer.latency);
    for (const EdgeId e : instance.graph.edges()) answer.flow[e] = verdict.optimum[e].value();
  }
  return answer;
}
//! [trivial]

}  // namespace netdesign::braess
