/// @file
/// The cycles of all origins, with equal ones merged, and the steps that balance them.
///
/// Thousands of origins' cycles come down to a few hundred distinct ones, each a dozen links long. That
/// problem is small enough to be solved almost exactly between two rounds of shortest paths, and so few
/// rounds are needed.
#pragma once

#include <array>

#include "assignment/origin_flow.hpp"

namespace netdesign::braess::assignment {

/// Shifts flow around cycles, changing the origins' flows in place. Threads only ever work on
/// separate origins, so that they do not affect the result. A stop may end any step half way: the origins'
/// flows are then feasible, and every further step does nothing.
class CyclePool {
 public:
  CyclePool(const Roads& roads, int threads, const Control& control)
      : roads_(&roads), threads_(threads), control_(&control), local_(roads.link_count(), none) {}

  /// Starts over with these cycles, which must stay in place, as must `flows`.
  void gather(std::span<OriginFlow> flows, std::span<const OriginCycles> cycles,
              std::span<const double> link_flow);

  /// Balances each cycle in turn, under the true costs and up to the flow that there is. Returns the sum
  /// over the cycles of cost difference times flow on the dearer side, as found on the way.
  double balance_each();

  /// Balances all cycles at once under linearised costs, until the corrections have shrunk by the factor
  /// `accuracy`; then searches along that direction. This undoes the zigzag of overlapping cycles.
  /// If at most `factorable` cycles are off their bounds, a factorisation finishes what the iteration leaves.
  void newton_step(double accuracy, std::size_t factorable);

 private:
  /// One origin's part in a cycle.
  struct Share {
    double* flows;       // the origin's, by slot
    const Index* slots;  // both sides, laid out as the cycle's links are
    Index cycle;
    std::array<double, 2> room;  // what may leave each side
  };
  struct Cycle {
    Sides sides;           // in members_
    Range shares;          // in shares_by_cycle_
    bool movable = false;  // balance_each() left it balanced, or with flow on its dearer side
  };
  /// A cycle in a Newton step. A positive shift goes from side 0 to side 1.
  struct Unknown {
    Cycle cycle;
    double difference;  // cost of side 0 minus cost of side 1, before the step
    double curvature;
    double lowest = 0;
    double highest = 0;
    double shift = 0;
    double previous = 0;
  };

  /// Asks the Control at every 1024th step of a loop, which small networks thus never pay for.
  [[nodiscard]] bool stopped_at(std::size_t step) const {
    return step % 1024 == 1023 && control_->should_stop();
  }
  void add_cycle(const OriginFlow& flow, const Index* slots, Sides sides, std::span<const double> link_flow);
  void set_flow(Index link, double flow);
  [[nodiscard]] double sum(Range members, const std::vector<double>& values) const;
  [[nodiscard]] double cost_difference(const Cycle& cycle) const;
  [[nodiscard]] static Range own_slots(const Cycle& cycle, int side);
  static double measure_room(Share& share, Range slots, int side);
  double measure_room(const Cycle& cycle, int side);
  void hand_out(const Cycle& cycle, int side, double amount);

  void divide_flow(std::size_t origin, std::vector<double>& claims);
  void choose_unknowns();
  std::vector<double> iterate_linearised(double accuracy);
  void factor_linearised(const std::vector<double>& rise, std::size_t factorable);
  double search_line();

  const Roads* roads_;
  int threads_;
  const Control* control_;
  std::span<OriginFlow> flows_;
  std::vector<Cycle> cycles_;
  std::vector<Index> members_;      // the cycles' links, numbered locally
  std::vector<Share> shares_;       // by origin
  std::vector<Index> first_share_;  // by origin, and one past the last
  std::vector<Index> shares_by_cycle_;
  std::vector<Index> local_;  // by link
  std::vector<Index> links_;  // by local link, like the next three
  std::vector<double> flow_;
  std::vector<double> cost_;
  std::vector<double> slope_;
  std::vector<Unknown> unknowns_;
};

inline double CyclePool::sum(Range members, const std::vector<double>& values) const {
  double total = 0;
  for (Index i = members.begin; i < members.end; ++i) total += values[members_[i]];
  return total;
}

/// The flow that can leave a side, also noted in the share. None leaves the empty side of a directed cycle.
inline double CyclePool::measure_room(Share& share, Range slots, int side) {
  // A side starts with the link by which it rejoins the other, and that is where an unused side is empty.
  if (slots.begin == slots.end || share.flows[share.slots[slots.begin]] <= 0) return share.room[side] = 0;
  double room = infinity;
  for (Index i = slots.begin; i < slots.end; ++i) room = std::min(room, share.flows[share.slots[i]]);
  return share.room[side] = std::max(room, 0.0);
}

inline Range CyclePool::own_slots(const Cycle& cycle, int side) {
  const Range members = cycle.sides.side(side);
  return {members.begin - cycle.sides.begin, members.end - cycle.sides.begin};
}

}  // namespace netdesign::braess::assignment
