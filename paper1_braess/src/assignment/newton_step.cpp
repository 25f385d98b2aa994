// The joint step of a CyclePool: a quadratic program with one bounded unknown for each cycle.
#include <utility>

#include "assignment/box_program.hpp"
#include "assignment/cycle_pool.hpp"

namespace netdesign::braess::assignment {

void CyclePool::newton_step(double accuracy, std::size_t factorable) {
  // Threads would cost more than they gain on a few hundred shares.
  const std::size_t parts = shares_.size() < 2000 ? 1 : static_cast<std::size_t>(threads_);
  parallel_for(parts, threads_, [&](std::size_t part, std::size_t) {
    std::vector<double> claims;
    const std::size_t end = flows_.size() * (part + 1) / parts;
    for (std::size_t origin = flows_.size() * part / parts; origin < end; ++origin) {
      if (origin % 16 == 0 && control_->should_stop()) return;
      divide_flow(origin, claims);
    }
  });
  if (control_->should_stop()) return;
  choose_unknowns();
  const std::vector<double> rise = iterate_linearised(accuracy);
  if (control_->should_stop()) return;
  if (factorable > 0) factor_linearised(rise, factorable);
  const double length = search_line();
  for (std::size_t i = 0; i < unknowns_.size() && !stopped_at(i); ++i) {
    const Unknown& unknown = unknowns_[i];
    hand_out(unknown.cycle, unknown.shift > 0 ? 0 : 1, length * std::abs(unknown.shift));
  }
}

/// Cycles of one origin that overlap draw on the same flow. Dividing it among them, in proportion to what
/// each could take alone, makes every choice of shifts within the rooms feasible.
void CyclePool::divide_flow(std::size_t origin, std::vector<double>& claims) {
  if (first_share_[origin] == first_share_[origin + 1]) return;
  claims.assign(flows_[origin].size(), 0);
  const auto for_each_side = [&](const auto& action) {
    for (Index s = first_share_[origin]; s < first_share_[origin + 1]; ++s) {
      const Cycle& cycle = cycles_[shares_[s].cycle];
      if (!cycle.movable) continue;
      for (const int side : {0, 1}) action(shares_[s], own_slots(cycle, side), side);
    }
  };
  for_each_side([&](Share& share, Range slots, int side) {
    const double room = measure_room(share, slots, side);
    if (room == 0) return;
    for (Index i = slots.begin; i < slots.end; ++i) claims[share.slots[i]] += room;
  });
  for_each_side([&](Share& share, Range slots, int side) {
    if (share.room[side] == 0) return;
    double granted = 1;
    for (Index i = slots.begin; i < slots.end; ++i) {
      granted = std::min(granted, share.flows[share.slots[i]] / claims[share.slots[i]]);
    }
    share.room[side] *= granted;
  });
}

/// Leaves out cycles of constant cost, which balance_each() settles, and those that it left at a bound.
void CyclePool::choose_unknowns() {
  unknowns_.clear();
  for (const Cycle& cycle : cycles_) {
    if (!cycle.movable) continue;
    Unknown unknown{cycle, cost_difference(cycle), sum({cycle.sides.begin, cycle.sides.end}, slope_)};
    if (!std::isnormal(unknown.curvature)) continue;
    for (Index s = cycle.shares.begin; s < cycle.shares.end; ++s) {
      unknown.highest += shares_[shares_by_cycle_[s]].room[0];
      unknown.lowest -= shares_[shares_by_cycle_[s]].room[1];
    }
    unknowns_.push_back(unknown);
  }
}

/// Projected Gauss-Seidel sweeps with Nesterov's momentum, restarted when the corrections grow. Unlike
/// conjugate gradients it is not set back when an unknown meets a bound, nor by dependent cycles.
/// Returns the rise of each link's linearised cost.
std::vector<double> CyclePool::iterate_linearised(double accuracy) {
  constexpr int most_sweeps = 100;
  std::vector<double> rise(links_.size(), 0);
  std::vector<double> previous_rise(links_.size(), 0);
  double first_corrections = 0;
  double last_corrections = infinity;
  double streak = 0;
  for (int sweep = 1;; ++sweep) {
    double corrections = 0;
    for (Unknown& unknown : unknowns_) {
      const Sides sides = unknown.cycle.sides;
      const double difference = unknown.difference + sum(sides.side(0), rise) - sum(sides.side(1), rise);
      const double shift =
          std::clamp(unknown.shift + difference / unknown.curvature, unknown.lowest, unknown.highest);
      const double change = shift - std::exchange(unknown.shift, shift);
      if (change == 0) continue;
      corrections += change * (change * unknown.curvature);
      for (Index i = sides.begin; i < sides.middle; ++i) rise[members_[i]] -= change * slope_[members_[i]];
      for (Index i = sides.middle; i < sides.end; ++i) rise[members_[i]] += change * slope_[members_[i]];
    }
    if (sweep == 1) first_corrections = corrections;
    if (sweep == most_sweeps || corrections <= accuracy * accuracy * first_corrections) return rise;
    if (control_->should_stop()) return rise;

    if (corrections > std::exchange(last_corrections, corrections)) streak = 0;
    const double momentum = streak / (streak + 3);
    streak += 1;
    const auto carry_on = [momentum](double& value, double& previous) {
      const double reached = value;
      value += momentum * (reached - std::exchange(previous, reached));
    };
    for (Unknown& unknown : unknowns_) carry_on(unknown.shift, unknown.previous);
    for (std::size_t link = 0; link < rise.size(); ++link) carry_on(rise[link], previous_rise[link]);
  }
}

/// Where slopes are many orders of magnitude apart, no iteration converges in useful time.
void CyclePool::factor_linearised(const std::vector<double>& rise, std::size_t factorable) {
  std::vector<Unknown*> loose;
  for (Unknown& unknown : unknowns_) {
    if (unknown.lowest < unknown.shift && unknown.shift < unknown.highest) loose.push_back(&unknown);
  }
  if (loose.empty() || loose.size() > factorable) return;

  BoxProgram program;
  std::vector<double> own_slope(links_.size(), 0);  // signed, on the links of one cycle
  for (const Unknown* row : loose) {
    const Sides sides = row->cycle.sides;
    program.gain.push_back(row->difference + sum(sides.side(0), rise) - sum(sides.side(1), rise));
    program.lowest.push_back(row->lowest - row->shift);
    program.highest.push_back(row->highest - row->shift);
    for (Index i = sides.begin; i < sides.end; ++i) {
      own_slope[members_[i]] = i < sides.middle ? slope_[members_[i]] : -slope_[members_[i]];
    }
    for (const Unknown* column : loose) {
      const Sides other = column->cycle.sides;
      program.hessian.push_back(sum(other.side(0), own_slope) - sum(other.side(1), own_slope));
    }
    for (Index i = sides.begin; i < sides.end; ++i) own_slope[members_[i]] = 0;
  }
  const std::vector<double> change = climb_in_box(program);
  for (std::size_t i = 0; i < loose.size(); ++i) {
    loose[i]->shift = std::clamp(loose[i]->shift + change[i], loose[i]->lowest, loose[i]->highest);
  }
}

/// Moves the links along the shifts, as far as lowers the true potential, and returns that share of them.
double CyclePool::search_line() {
  constexpr int most_retreats = 30;
  std::vector<double> direction(links_.size(), 0);
  double descent = 0;
  for (const Unknown& unknown : unknowns_) {
    const Sides sides = unknown.cycle.sides;
    descent += unknown.shift * unknown.difference;
    for (Index i = sides.begin; i < sides.middle; ++i) direction[members_[i]] -= unknown.shift;
    for (Index i = sides.middle; i < sides.end; ++i) direction[members_[i]] += unknown.shift;
  }
  if (!(descent > 0)) return 0;

  const std::vector<double> start_flow = flow_;
  const std::vector<double> start_cost = cost_;
  const auto climb_at = [&](double length) {
    double climb = 0;
    for (Index link = 0; link < direction.size(); ++link) {
      if (direction[link] == 0) continue;
      set_flow(link, start_flow[link] + length * direction[link]);
      climb += direction[link] * (cost_[link] - start_cost[link]);
    }
    return climb;
  };
  double length = 1;
  for (int retreats = 0; retreats < most_retreats; ++retreats) {
    // The minimum is where climb equals descent; for convex costs, up to twice that still gains.
    const double climb = climb_at(length);
    if (climb <= 1.6 * descent) return length;
    length *= std::max(0.3, descent / climb);
  }
  climb_at(0);
  return 0;
}

}  // namespace netdesign::braess::assignment
