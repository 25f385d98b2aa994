#include "separation/cutting_planes.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "netdesign/oblivious/cuts.hpp"
#include "netdesign/oblivious/deploy.hpp"
#include "separation/oracle.hpp"

namespace netdesign::oblivious {
namespace separation {
namespace {

Shares blend(Shares from, const Shares& to, double step) {
  from.resize(to.size());
  for (std::size_t c = 0; c < to.size(); ++c) from[c] = (1 - step) * from[c] + step * to[c];
  return from;
}

}  // namespace

VariantSolution cutting_planes(const Model& model, const Routing& start, Paths paths, double gap,
                               std::size_t rounds, const Control& control) {
  Oracle oracle(model, WarmStart::previous_routing);
  Master master(model, start, paths);
  VariantSolution result{.ratio = infinity, .ending = Ending::stalled};
  Shares best = master.shares();
  double step = 1;
  //! [loop]
  for (;;) {
    // The master's routing leaps from corner to corner. A point between it and the best one gives deeper
    // cuts, and if it gives none, then it is a better routing.
    const Shares query = blend(best, master.shares(), step);
    const Examination examination = oracle.examine(master.loads(query), control);
    const bool better = examination.ratio < result.ratio;
    if (better) {
      best = query;
      result.ratio = examination.ratio;
      result.prices = examination.prices();
    }
    const Loads proposed = master.loads(master.shares());
    bool cut = false;
    for (std::size_t k = 0; k < model.resource_count; ++k) {
      const FeasibleDemand& demand = examination.cases[k].demand;
      if (congestion_of(model, proposed[k], demand) <= master.objective() + 1e-10) continue;
      master.add_cut(k, demand);
      cut = true;
    }
    const bool stuck = !cut && !master.grew() && step == 1;
    step = !cut ? 1 : better ? std::min(1.0, step * 1.5) : std::max(0.05, step * 0.7);

    if (++result.iterations >= rounds || stuck || control.should_stop() || !master.solve(control)) break;
    if (result.ratio <= master.lower_bound() * (1 + gap)) break;
    //! [loop]
    master.drop_idle_cuts();
    if (getenv("TRACE") && result.iterations % 10 == 0) fprintf(stderr, "%zu %.6f %.6f %.6f step %.2f %.1fs\n", result.iterations, master.lower_bound(), master.objective(), result.ratio, step, double(clock()) / 1e6);
    control.report({"cutting planes", master.lower_bound(), result.ratio, result.ratio / master.lower_bound() - 1});
  }
  result.routing = master.routing(best);
  result.lower_bound = std::min(master.lower_bound(), result.ratio);
  result.scenarios = master.scenarios();
  if (control.should_stop()) result.ending = control.ending();
  if (result.ratio <= result.lower_bound * (1 + gap)) result.ending = Ending::finished;
  return result;
}

}  // namespace separation

VariantSolution solve_by_cuts(const CapacityNetwork& network, const Variant& variant, double gap,
                              const Control& control) {
  using namespace separation;
  require_gap(gap);
  const Model model(network, variant);
  require_memory(4e3 * static_cast<double>(model.pairs.size()), "the method of cuts",
                 "limit the demands to some terminals, or merge nodes");
  constexpr std::size_t rounds = 20000;
  return cutting_planes(model, first_routing(model), Paths::generated, gap, rounds, control);
}

Solution solve_by_cuts(const CapacityNetwork& network, double gap, const Control& control) {
  // The best routing is a blend of many; a minimum-cost flow inside its witness has at most m paths.
  return shorten_paths(network, separation::to_solution(network, solve_by_cuts(network, {}, gap, control)), 0,
                       control);
}

}  // namespace netdesign::oblivious
