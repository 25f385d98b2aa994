// From an origin's link flows to simple paths.
#include <utility>

#include "assignment/origin_flow.hpp"

namespace netdesign::braess::assignment {
namespace {

/// Chains the slots that enter a node: its own tree slot, then each chord with flow, then `none`.
std::vector<Index> next_entering(const OriginFlow& flow) {
  std::vector<Index> next(flow.size(), none);
  for (Index chord = flow.tree_size(); chord < flow.size(); ++chord) {
    if (flow.flows[chord] > 0) next[chord] = std::exchange(next[flow.head(chord)], chord);
  }
  return next;
}

/// The slots of a directed cycle with flow, by depth-first search against the flow; empty if there is none.
std::vector<Index> find_circulation(const OriginFlow& flow) {
  enum class Mark : std::uint8_t { fresh, open, done };
  const std::vector<Index> next = next_entering(flow);
  std::vector<Mark> marks(flow.tree_size(), Mark::fresh);
  marks[0] = Mark::done;
  std::vector<Index> trail;
  for (const Index start : flow.chord_heads) {
    if (marks[start] != Mark::fresh) continue;
    marks[start] = Mark::open;
    trail.push_back(start);
    while (!trail.empty()) {
      const Index slot = trail.back();
      const Index tail = flow.tails[slot];
      if (flow.flows[slot] <= 0 || marks[tail] == Mark::done) {
        trail.back() = next[slot];
        if (next[slot] != none) continue;
        marks[flow.head(slot)] = Mark::done;
        trail.pop_back();
      } else if (marks[tail] == Mark::fresh) {
        marks[tail] = Mark::open;
        trail.push_back(tail);
      } else {
        const auto enters_tail = [&](Index earlier) { return flow.head(earlier) == tail; };
        return {std::find_if(trail.begin(), trail.end(), enters_tail), trail.end()};
      }
    }
  }
  return {};
}

}  // namespace

bool cancel_circulations(OriginFlow& flow) {
  for (bool cancelled = false;; cancelled = true) {
    const std::vector<Index> cycle = find_circulation(flow);
    if (cycle.empty()) return cancelled;
    double least = infinity;
    for (const Index slot : cycle) least = std::min(least, flow.flows[slot]);
    for (const Index slot : cycle) flow.flows[slot] -= least;
  }
}

// Walking back from a destination, a path takes a chord wherever one has flow left. No less traffic passes a
// node than its chords bring, so they are all used up, and the tree is left with exactly its own flow.
void for_each_path(const Roads& roads, const Origin& origin, const OriginFlow& flow,
                   const PathVisitor& visit) {
  std::vector<Index> next = next_entering(flow);
  std::vector<double> left = flow.flows;
  std::vector<Index> slot_of(roads.node_count);
  for (Index slot = 1; slot < flow.tree_size(); ++slot) slot_of[roads.ends[flow.links[slot]].head] = slot;
  std::vector<std::size_t> visited(flow.tree_size(), 0);
  std::size_t walk = 0;
  std::vector<Index> path;

  for (const OriginTrip& trip : origin.trips) {
    for (double remaining = trip.amount; remaining > 0;) {
      path.clear();
      ++walk;
      Index node = slot_of[trip.destination];
      Index last_chord = none;
      double amount = remaining;
      for (; node != 0 && std::exchange(visited[node], walk) != walk; node = flow.tails[path.back()]) {
        while (next[node] != none && left[next[node]] <= 0) next[node] = next[next[node]];
        path.push_back(next[node] == none ? node : next[node]);
        if (next[node] == none) continue;
        last_chord = next[node];
        amount = std::min(amount, left[last_chord]);
      }
      if (node != 0) {  // The walk met a circulation; giving up a chord of it breaks that.
        left[last_chord] = 0;
        continue;
      }
      if (remaining - amount <= 4 * std::numeric_limits<double>::epsilon() * trip.amount) amount = remaining;
      for (const Index slot : path) left[slot] -= amount;
      remaining -= amount;
      visit(trip, path, amount);
    }
  }
}

}  // namespace netdesign::braess::assignment
