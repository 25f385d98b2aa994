#include "assignment/cycle_pool.hpp"

#include <bit>

namespace netdesign::braess::assignment {

void CyclePool::gather(std::span<OriginFlow> flows, std::span<const OriginCycles> cycles,
                       std::span<const double> link_flow) {
  for (const Index link : links_) local_[link] = none;
  links_.clear();
  flow_.clear();
  cost_.clear();
  slope_.clear();
  cycles_.clear();
  members_.clear();

  std::size_t count = 0;
  for (const OriginCycles& own : cycles) count += own.cycles.size();
  const std::size_t mask = std::bit_ceil(2 * count + 1) - 1;
  std::vector<Index> table(mask + 1, none);
  std::vector<std::uint64_t> keys;
  flows_ = flows;
  shares_.clear();
  shares_.reserve(count);
  first_share_.assign(1, 0);
  for (std::size_t origin = 0; origin < cycles.size(); ++origin) {
    if (control_->should_stop()) return;
    for (const OriginCycles::Cycle& own : cycles[origin].cycles) {
      // Equal lengths make even a collision of keys harmless: it would only cost one poor step.
      const auto matches = [&](Index known) {
        return keys[known] == own.key &&
               own_slots(cycles_[known], 1).begin == own.sides.middle - own.sides.begin &&
               own_slots(cycles_[known], 1).end == own.sides.end - own.sides.begin;
      };
      std::size_t place = own.key & mask;
      while (table[place] != none && !matches(table[place])) place = (place + 1) & mask;
      if (table[place] == none) {
        table[place] = static_cast<Index>(cycles_.size());
        keys.push_back(own.key);
        add_cycle(flows[origin], cycles[origin].slots.data(), own.sides, link_flow);
      }
      ++cycles_[table[place]].shares.end;
      shares_.push_back(
          {flows[origin].flows.data(), cycles[origin].slots.data() + own.sides.begin, table[place], {}});
    }
    first_share_.push_back(static_cast<Index>(shares_.size()));
  }

  Index start = 0;
  for (Cycle& cycle : cycles_) {
    const Index size = cycle.shares.end;
    cycle.shares = {start, start};
    start += size;
  }
  shares_by_cycle_.resize(count);
  for (Index s = 0; s < count; ++s) shares_by_cycle_[cycles_[shares_[s].cycle].shares.end++] = s;
}

void CyclePool::add_cycle(const OriginFlow& flow, const Index* slots, Sides sides,
                          std::span<const double> link_flow) {
  const auto begin = static_cast<Index>(members_.size());
  for (Index i = sides.begin; i < sides.end; ++i) {
    const Index link = flow.links[slots[i]];
    if (local_[link] == none) {
      local_[link] = static_cast<Index>(links_.size());
      const Tangent tangent = roads_->tangent(link, link_flow[link]);
      links_.push_back(link);
      flow_.push_back(link_flow[link]);
      cost_.push_back(tangent.cost);
      slope_.push_back(tangent.slope);
    }
    members_.push_back(local_[link]);
  }
  cycles_.push_back({{begin, begin + sides.middle - sides.begin, begin + sides.end - sides.begin}, {}});
}

void CyclePool::set_flow(Index link, double flow) {
  const Tangent tangent = roads_->tangent(links_[link], flow);
  flow_[link] = flow;
  cost_[link] = tangent.cost;
  slope_[link] = tangent.slope;
}

/// Side 0 minus side 1, and 0 if that is mere rounding.
double CyclePool::cost_difference(const Cycle& cycle) const {
  const double first = sum(cycle.sides.side(0), cost_);
  const double second = sum(cycle.sides.side(1), cost_);
  constexpr double rounding = 2 * std::numeric_limits<double>::epsilon();
  return std::abs(first - second) <= rounding * std::min(first, second) ? 0 : first - second;
}

double CyclePool::measure_room(const Cycle& cycle, int side) {
  const Range slots = own_slots(cycle, side);
  double total = 0;
  for (Index s = cycle.shares.begin; s < cycle.shares.end; ++s) {
    total += measure_room(shares_[shares_by_cycle_[s]], slots, side);
  }
  return total;
}

/// Takes `amount` off a side, emptying one origin's share after another. That leaves fewer origins split
/// over both sides than shares in proportion would, and so fewer chords and fewer rounds.
void CyclePool::hand_out(const Cycle& cycle, int side, double amount) {
  const Range from = own_slots(cycle, side);
  const Range to = own_slots(cycle, 1 - side);
  for (Index s = cycle.shares.begin; s < cycle.shares.end && amount > 0; ++s) {
    const Share& share = shares_[shares_by_cycle_[s]];
    const double part = std::min(amount, share.room[side]);
    if (part == 0) continue;
    for (Index i = from.begin; i < from.end; ++i) share.flows[share.slots[i]] -= part;
    for (Index i = to.begin; i < to.end; ++i) share.flows[share.slots[i]] += part;
    amount -= part;
  }
}

double CyclePool::balance_each() {
  constexpr int most_retreats = 60;
  if (control_->should_stop()) return 0;
  double imbalance = 0;
  std::size_t visited = 0;
  for (Cycle& cycle : cycles_) {
    if (stopped_at(visited++)) break;
    const double signed_difference = cost_difference(cycle);
    cycle.movable = signed_difference == 0;
    if (signed_difference == 0) continue;
    const int dearer = signed_difference > 0 ? 0 : 1;
    const double room = measure_room(cycle, dearer);
    if (room == 0) continue;
    const double difference = std::abs(signed_difference);
    imbalance += room * difference;

    const double curvature = sum({cycle.sides.begin, cycle.sides.end}, slope_);
    double step = difference < room * curvature ? difference / curvature : room;
    double made = 0;
    for (int retreats = 0; retreats < most_retreats; ++retreats) {
      for (const int side : {0, 1}) {
        const Range members = cycle.sides.side(side);
        const double change = side == dearer ? made - step : step - made;
        for (Index i = members.begin; i < members.end; ++i)
          set_flow(members_[i], flow_[members_[i]] + change);
      }
      made = step;
      // The tangent of a nearly empty link is flat, so a step can overshoot by far.
      const double overshoot = dearer == 0 ? -cost_difference(cycle) : cost_difference(cycle);
      if (overshoot <= difference / 2) break;
      step *= std::max(0.25, difference / (difference + overshoot));
    }
    cycle.movable = made < room;
    hand_out(cycle, dearer, cycle.movable ? made : infinity);
  }
  return imbalance;
}

}  // namespace netdesign::braess::assignment
