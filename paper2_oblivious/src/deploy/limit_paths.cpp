#include <algorithm>

#include "netdesign/common/error.hpp"
#include "netdesign/oblivious/deploy.hpp"
#include "separation/methods.hpp"
#include "separation/oracle.hpp"

namespace netdesign::oblivious {
namespace {

/// Keeps each pair's largest shares, scaled to sum to 1. Returns whether any path was dropped.
bool keep_largest_shares(Routing& routing, std::size_t most) {
  if (most == 0) throw InputError("a pair needs at least one path");
  bool dropped = false;
  for (Route& route : routing) {
    if (route.paths.size() <= most) continue;
    dropped = true;
    std::stable_sort(route.paths.begin(), route.paths.end(),
                     [](const PathFlow& a, const PathFlow& b) { return a.amount > b.amount; });
    route.paths.resize(most);
    double total = 0;
    for (const PathFlow& path : route.paths) total += path.amount;
    for (PathFlow& path : route.paths) path.amount /= total;
  }
  return dropped;
}

/// The best shares found for the paths of `routing`, with their ratio; no lower bound.
VariantSolution best_shares(const CapacityNetwork& network, const Variant& variant, const Routing& routing,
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
  VariantSolution result{.routing = routing};
  if (limit.paths > 1) {
    result = suitable_method(model, routing, Paths::fixed, limit.gap, control);
  } else {
    const Examination examination =
        Oracle(model, WarmStart::previous_link).examine(model.loads(routing), control);
    result.ratio = examination.ratio;
    result.prices = examination.prices();
  }
  result.scenarios.clear();
  if (result.ending == Ending::finished) result.ending = control.should_stop() ? control.ending() : before;
  return result;
}

}  // namespace

VariantSolution limit_paths(const CapacityNetwork& network, const Variant& variant, VariantSolution solution,
                            const PathLimit& limit, const Control& control) {
  if (!keep_largest_shares(solution.routing, limit.paths)) return solution;
  VariantSolution result = best_shares(network, variant, solution.routing, limit, solution.ending, control);
  result.lower_bound = std::min(solution.lower_bound, result.ratio);
  result.scenarios = std::move(solution.scenarios);
  result.iterations = solution.iterations;
  return result;
}

Solution limit_paths(const CapacityNetwork& network, Solution solution, const PathLimit& limit,
                     const Control& control) {
  if (!keep_largest_shares(solution.routing, limit.paths)) return solution;
  Solution result = separation::to_solution(
      network, best_shares(network, {}, solution.routing, limit, solution.ending, control));
  result.lower_bound = std::min(solution.lower_bound, result.ratio);
  result.demands = std::move(solution.demands);
  result.iterations = solution.iterations;
  return result;
}

}  // namespace netdesign::oblivious
