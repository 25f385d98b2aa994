#include <algorithm>

#include "netdesign/common/error.hpp"
#include "netdesign/oblivious/deploy.hpp"
#include "separation/methods.hpp"
#include "separation/oracle.hpp"

namespace netdesign::oblivious {
namespace {

bool exceeds_paths(const Routing& routing, std::size_t most) {
  if (most == 0) throw InputError("a pair needs at least one path");
  return std::any_of(routing.begin(), routing.end(),
                     [&](const Route& route) { return route.paths.size() > most; });
}

/// Keeps each pair's largest shares, scaled to sum to 1.
void keep_largest_shares(Routing& routing, std::size_t most) {
  for (Route& route : routing) {
    if (route.paths.size() <= most) continue;
    std::stable_sort(route.paths.begin(), route.paths.end(),
                     [](const PathFlow& a, const PathFlow& b) { return a.amount > b.amount; });
    route.paths.resize(most);
    double total = 0;
    for (const PathFlow& path : route.paths) total += path.amount;
    for (PathFlow& path : route.paths) path.amount /= total;
  }
}

/// The routing cut down to the limit, with its best shares and their ratio; no lower bound.
VariantSolution thinned(const CapacityNetwork& network, const Variant& variant, Routing routing,
                        const PathLimit& limit, Ending before, const Control& control) {
  using namespace separation;
  require_gap(limit.gap);
  const Model model(network, variant);
  const auto serves = [](const Route& route, const Pair& pair) {
    return Pair{route.source, route.target} == pair;
  };
  if (!std::equal(routing.begin(), routing.end(), model.pairs.begin(), model.pairs.end(), serves)) {
    throw InputError("the routing must have one route for each routed pair, in order");
  }
  // Of several similar paths each has a small share, and all would go at once. With a rough solve between
  // the cuts, one of them takes over from the others and stays.
  for (const std::size_t spare : {2, 1}) {
    if (!suits_a_pool(model) || control.should_stop() || !exceeds_paths(routing, limit.paths + spare))
      continue;
    keep_largest_shares(routing, limit.paths + spare);
    routing = suitable_method(model, routing, Paths::fixed, std::max(limit.gap, 2e-2), control).routing;
  }
  keep_largest_shares(routing, limit.paths);

  VariantSolution result{.ratio = infinity};
  const bool reshare = limit.paths > 1 && suits_a_pool(model);
  if (reshare && !control.should_stop()) {
    result = suitable_method(model, routing, Paths::fixed, limit.gap, control);
    routing = std::move(result.routing);
  }
  if (!reshare || control.should_stop()) {
    // An oracle that is stopped at once gives only a crude bound, so it gets a moment longer.
    const Control grace = control.should_stop() ? Control{.threads = control.threads}.within(0.7) : control;
    const Examination examination =
        Oracle(model, WarmStart::previous_link).examine(model.loads(routing), grace);
    if (examination.ratio < result.ratio)
      result = {.ratio = examination.ratio, .prices = examination.prices()};
  }
  result.routing = std::move(routing);
  result.scenarios.clear();
  if (result.ending == Ending::finished) result.ending = control.should_stop() ? control.ending() : before;
  if (result.ending == Ending::finished && limit.paths > 1 && !reshare) result.ending = Ending::stalled;
  return result;
}

}  // namespace

VariantSolution limit_paths(const CapacityNetwork& network, const Variant& variant, VariantSolution solution,
                            const PathLimit& limit, const Control& control) {
  if (!exceeds_paths(solution.routing, limit.paths)) return solution;
  VariantSolution result =
      thinned(network, variant, std::move(solution.routing), limit, solution.ending, control);
  result.lower_bound = std::min(solution.lower_bound, result.ratio);
  result.scenarios = std::move(solution.scenarios);
  result.iterations = solution.iterations;
  return result;
}

Solution limit_paths(const CapacityNetwork& network, Solution solution, const PathLimit& limit,
                     const Control& control) {
  if (!exceeds_paths(solution.routing, limit.paths)) return solution;
  Solution result = separation::to_solution(
      network, thinned(network, {}, std::move(solution.routing), limit, solution.ending, control));
  result.lower_bound = std::min(solution.lower_bound, result.ratio);
  result.demands = std::move(solution.demands);
  result.iterations = solution.iterations;
  return result;
}

}  // namespace netdesign::oblivious
