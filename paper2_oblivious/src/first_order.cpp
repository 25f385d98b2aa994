#include "first_order.hpp"

#include <algorithm>

#include "demand_bound.hpp"
#include "metric_routing.hpp"
#include "splitting/iterate.hpp"

namespace netdesign::oblivious {
namespace {

/// Rounding to single precision blurs the bounds by about this much.
constexpr double single_precision_gap = 5e-5;

/// Above this many slopes, proving a lower bound takes longer than a stop allows.
constexpr double slopes_for_early_proofs = 1e7;

double iterate_bytes(const ProblemSize& size, double real) {
  const double slopes = size.sources * size.links;
  const double iterate = 3 * slopes + 2.2 * size.sources * size.nodes + 3 * size.pairs + 16 * size.links;
  constexpr double witness_per_slope = 0.5 * sizeof(EdgeValue);
  return real * (size.links + 16) * iterate + witness_per_slope * slopes * size.links;
}

/// One run of the iteration in one precision, which improves the given bounds.
template <class Real>
class Descent {
 public:
  Descent(const Problem& problem, const Target& target, const splitting::Kernel<Real>& kernel, Bounds& bounds,
          const Control& control)
      : problem_(problem),
        target_(target),
        bounds_(bounds),
        control_(control),
        iterate_(problem, kernel, control) {}

  //! [descent]
  Ending run() {
    for (std::size_t next_check = 20; !control_.should_stop();) {
      ++bounds_.iterations;
      iterate_.step(++steps_ == next_check);
      if (steps_ == next_check) {
        improve_ratio();
        improve_estimate();
        if (worth_proving()) prove_lower_bound(control_);
        if (target_.met(bounds_.ratio, bounds_.lower_bound) || stalled()) break;
        next_check += 10 + size_t(double(steps_) * .05);
      }
      if (double(iterate_.steps_since_restart()) > 5 + double(steps_) * .2) iterate_.restart();
    }
    //! [descent]
    if (!target_.met(bounds_.ratio, bounds_.lower_bound)) {
      prove_lower_bound(control_.should_stop() ? winding_down(control_) : control_);
    }
    if (target_.met(bounds_.ratio, bounds_.lower_bound)) return Ending::finished;
    return control_.should_stop() ? control_.ending() : Ending::stalled;
  }

 private:
  void improve_ratio() {
    const Lengths now = iterate_.lengths();
    for (double fresh : {1.0}) {
      if (fresh == 0) continue;
      Lengths lengths = now;
      double budget = iterate_.budget();
      spend_budgets(problem_, budget, lengths);
      if (bounds_.ratio < 1.5 * budget)
        for (size_t k = 0; k < lengths.size(); ++k)
          lengths[k] = fresh * lengths[k] + (1 - fresh) * bounds_.lengths[k] * budget / bounds_.ratio;
      offer_lengths(
          problem_, std::move(lengths), budget,
          [&](std::size_t pair, std::vector<double>& flow) { iterate_.flow(pair, flow); }, bounds_, control_);
    }
  }

  void improve_estimate() {
    for (double fresh : {1.0}) {
      if (fresh == 0) continue;
      const splitting::Estimate estimate = iterate_.estimate(fresh);
      if (!control_.should_stop() && expected(estimate) > expected(best_)) {
        iterate_.keep_demands(fresh);
        best_ = estimate;
        tried_ = false;
      }
    }
    const double lower = std::max({target_.floor, bounds_.lower_bound, expected(best_)});
    control_.report({"iterating", std::max(target_.floor, bounds_.lower_bound), bounds_.ratio,
                     bounds_.ratio / lower - 1});
  }

  /// The bound that trimming is likely to leave, going by the last time.
  [[nodiscard]] double expected(const splitting::Estimate& estimate) const {
    return estimate.bound - loss_ * estimate.stray;
  }

  /// A large problem also proves its bound now and then, so that a stop finds a recent one.
  [[nodiscard]] bool worth_proving() const {
    if (target_.met(bounds_.ratio, bounds_.lower_bound)) return false;
    const ProblemSize size = size_of(problem_);
    const bool due =
        size.sources * size.links * size.links > slopes_for_early_proofs && steps_ >= 2 * last_proof_;
    return due || target_.met(bounds_.ratio, expected(best_));
  }

  void prove_lower_bound(const Control& control) {
    if (tried_) return;
    const double dust = .1 * target_.gap;
    const auto rough = [&](EdgeId link) { return iterate_.best_demand(link, dust); };
    const double bound = offer_demands(problem_, rough, bounds_, control);
    if (bound == 0) return;
    tried_ = true;
    last_proof_ = steps_;
    if (best_.stray > 0) loss_ = std::clamp((best_.bound - bound) / best_.stray, 0.0, 1.0);
  }

  /// Whether the gap has all but stopped shrinking. Single precision has a successor, and gives up sooner.
  bool stalled() {
    const double gap = bounds_.ratio / std::max(1.0, expected(best_)) - 1;
    if (gap < 0.8 * marked_gap_ && gap > target_.gap / 2) {
      marked_gap_ = gap;
      marked_step_ = steps_;
    }
    return steps_ > (sizeof(Real) == sizeof(float) ? 2 * marked_step_ + 2000 : 4 * marked_step_ + 50000);
  }

  const Problem& problem_;
  Target target_;
  Bounds& bounds_;
  const Control& control_;
  splitting::Iterate<Real> iterate_;
  std::size_t steps_ = 0;
  splitting::Estimate best_;  // of the flows that the iterate keeps
  bool tried_ = true;         // they have been offered as a witness
  std::size_t last_proof_ = 0;
  double loss_ = .2;  // of the bound, per unit of stray flow
  double marked_gap_ = infinity;
  std::size_t marked_step_ = 0;
};

}  // namespace

double first_order_bytes(const ProblemSize& size, double gap) {
  return iterate_bytes(size, gap >= single_precision_gap ? sizeof(float) : sizeof(double));
}

Bounds first_order_bounds(const Problem& problem, const Target& target, const Control& control,
                          const splitting::Kernels* kernels) {
  if (kernels == nullptr) kernels = splitting::usable_kernels().front();
  Bounds bounds = trivial_bounds(problem);
  if (target.gap >= single_precision_gap) {
    bounds.ending = Descent<float>(problem, target, kernels->single, bounds, control).run();
    if (bounds.ending != Ending::stalled ||
        iterate_bytes(size_of(problem), sizeof(double)) > available_memory()) {
      return bounds;
    }
  }
  bounds.ending = Descent<double>(problem, target, kernels->precise, bounds, control).run();
  return bounds;
}

}  // namespace netdesign::oblivious
