// The joint step of a CyclePool: a quadratic program with one bounded unknown for each cycle.
#include <utility>

#include "assignment/cycle_pool.hpp"

namespace netdesign::braess::assignment {

void CyclePool::newton_step(double accuracy) {
  choose_unknowns();
  bound_unknowns();
  solve_linearised(accuracy);
  const double length = search_line();
  for (const Unknown& unknown : unknowns_) {
    hand_out(unknown.cycle, unknown.shift > 0 ? 0 : 1, length * std::abs(unknown.shift));
  }
}

/// Leaves out cycles of constant cost, which balance_each() settles, and those with an empty dearer side.
void CyclePool::choose_unknowns() {
  unknowns_.clear();
  for (const Cycle& cycle : cycles_) {
    const double curvature = sum({cycle.sides.begin, cycle.sides.end}, slope_);
    if (!std::isnormal(curvature)) continue;
    const double difference = cost_difference(cycle);
    const int dearer = difference > 0 ? 0 : 1;
    if (measure_room(cycle, dearer) == 0) continue;
    measure_room(cycle, 1 - dearer);
    unknowns_.push_back({cycle, difference, curvature});
  }
}

/// Cycles of one origin that overlap draw on the same flow. Dividing it among them, in proportion to what
/// each could take alone, makes every choice of shifts within the bounds feasible.
void CyclePool::bound_unknowns() {
  const auto for_each_side = [&](const auto& action) {
    for (Unknown& unknown : unknowns_) {
      for (const int side : {0, 1}) {
        const Range slots = own_slots(unknown.cycle, side);
        for (Index s = unknown.cycle.shares.begin; s < unknown.cycle.shares.end; ++s) {
          Share& share = shares_[s];
          if (share.room[side] == 0) continue;
          action(unknown, side, share, claims_.data() + share.first_claim,
                 std::span(share.slots + slots.begin, share.slots + slots.end));
        }
      }
    }
  };
  using Slots = std::span<const Index>;
  for_each_side([](Unknown&, int side, Share& share, double* claims, Slots slots) {
    for (const Index slot : slots) claims[slot] += share.room[side];
  });
  for_each_side([](Unknown& unknown, int side, Share& share, const double* claims, Slots slots) {
    double granted = 1;
    for (const Index slot : slots) granted = std::min(granted, share.flows[slot] / claims[slot]);
    share.room[side] *= granted;
    if (side == 0) unknown.highest += share.room[side];
    if (side == 1) unknown.lowest -= share.room[side];
  });
  for_each_side([](Unknown&, int, Share&, double* claims, Slots slots) {
    for (const Index slot : slots) claims[slot] = 0;
  });
}

/// Projected Gauss-Seidel sweeps with Nesterov's momentum, restarted when the corrections grow. Unlike
/// conjugate gradients it is not set back when an unknown meets a bound, nor by dependent cycles.
void CyclePool::solve_linearised(double accuracy) {
  constexpr int most_sweeps = 100;
  std::vector<double> rise(links_.size(), 0);  // of each link's linearised cost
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
    if (sweep == most_sweeps || corrections <= accuracy * accuracy * first_corrections) return;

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
