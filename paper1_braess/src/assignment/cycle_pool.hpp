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

/// Shifts flow around cycles, changing the origins' flows in place. Sequential, hence deterministic.
class CyclePool {
 public:
  explicit CyclePool(const Roads& roads) : roads_(&roads), local_(roads.link_count(), none) {}

  /// Starts over with these cycles, which must stay in place, as must `flows`.
  void gather(std::span<OriginFlow> flows, std::span<const OriginCycles> cycles,
              std::span<const double> link_flow);

  /// Balances each cycle in turn, under the true costs and up to the flow that there is. Returns the sum
  /// over the cycles of cost difference times flow on the dearer side, as found on the way.
  double balance_each();

  /// Balances all cycles at once under linearised costs, until the corrections have shrunk by the factor
  /// `accuracy`; then searches along that direction. This undoes the zigzag of overlapping cycles.
  void newton_step(double accuracy);

 private:
  /// One origin's part in a cycle.
  struct Share {
    double* flows;               // the origin's, by slot
    const Index* slots;          // both sides, laid out as the cycle's links are
    std::size_t first_claim;     // where the origin's slots start in claims_
    std::array<double, 2> room;  // what may leave each side
  };
  struct Cycle {
    Sides sides;   // in members_
    Range shares;  // in shares_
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

  void add_cycle(const OriginFlow& flow, const Index* slots, Sides sides, std::span<const double> link_flow);
  void set_flow(Index link, double flow);
  [[nodiscard]] double sum(Range members, const std::vector<double>& values) const;
  [[nodiscard]] double cost_difference(const Cycle& cycle) const;
  [[nodiscard]] static Range own_slots(const Cycle& cycle, int side);
  double measure_room(const Cycle& cycle, int side);
  void hand_out(const Cycle& cycle, int side, double amount);

  void choose_unknowns();
  void bound_unknowns();
  void solve_linearised(double accuracy);
  double search_line();

  const Roads* roads_;
  std::vector<Cycle> cycles_;
  std::vector<Index> members_;  // the cycles' links, numbered locally
  std::vector<Share> shares_;
  std::vector<Index> local_;  // by link
  std::vector<Index> links_;  // by local link, like the next three
  std::vector<double> flow_;
  std::vector<double> cost_;
  std::vector<double> slope_;
  std::vector<Unknown> unknowns_;
  std::vector<double> claims_;  // by origin and slot: what all cycles would take from it; 0 between steps
};

inline double CyclePool::sum(Range members, const std::vector<double>& values) const {
  double total = 0;
  for (Index i = members.begin; i < members.end; ++i) total += values[members_[i]];
  return total;
}

inline Range CyclePool::own_slots(const Cycle& cycle, int side) {
  const Range members = cycle.sides.side(side);
  return {members.begin - cycle.sides.begin, members.end - cycle.sides.begin};
}

}  // namespace netdesign::braess::assignment
