// What is done with a solved flow: reading it out, and closing a link of it.
#include "assignment/assigner.hpp"

namespace netdesign::braess::assignment {

Ending Assigner::solve_acyclic(double gap, Patience& patience) {
  const auto cancel_all = [&] {
    std::atomic<bool> changed = false;
    parallel_for(flows_.size(), patience.control().threads, [&](std::size_t o, std::size_t) {
      if (flows_[o].size() > 0 && !patience.exhausted() && cancel_circulations(flows_[o])) changed = true;
    });
    return changed.load();
  };
  constexpr int most_attempts = 8;
  for (int attempt = 1;; ++attempt) {
    const Ending ending = solve(gap, patience);
    if (!cancel_all()) return ending;
    // Cancelling changes the costs; an infinite gap only measures them again.
    solve(infinity, patience);
    if (relative_gap() <= gap) return Ending::finished;
    if (ending != Ending::finished) return ending;
    if (attempt == most_attempts) return Ending::stalled;
  }
}

bool Assigner::close(EdgeId edge, const Control& control) {
  const Index link = roads_->link_of[edge];
  if (link == none) return true;
  cost_[link] = infinity;
  Worker worker{RouteSearch(*roads_), FlowBuilder(*roads_)};
  for (std::size_t o = 0; o < flows_.size(); ++o) {
    const OriginFlow& flow = flows_[o];
    if (std::find(flow.links.begin(), flow.links.end(), link) == flow.links.end()) continue;
    if (control.should_stop()) break;
    if (!reroute(o, link, worker)) return false;
  }
  return true;
}

bool Assigner::reroute(std::size_t origin, Index link, Worker& worker) {
  const Origin& from = roads_->origins[origin];
  OriginFlow& flow = flows_[origin];
  worker.search.repair(from.node, cost_, trees_[origin]);
  for (const OriginTrip& trip : from.trips) {
    if (worker.search.distance(trip.destination) == infinity) return false;
  }

  std::vector<double> moved(roads_->link_count(), 0);
  std::vector<Index> links{none};
  const auto add = [&](Index used, double amount) {
    if (moved[used] == 0) links.push_back(used);
    moved[used] += amount;
  };
  for_each_path(*roads_, from, flow, [&](const OriginTrip& trip, std::span<const Index> path, double amount) {
    if (std::none_of(path.begin(), path.end(), [&](Index slot) { return flow.links[slot] == link; })) {
      for (std::size_t i = path.size(); i-- > 0;) add(flow.links[path[i]], amount);
      return;
    }
    for (Index node = trip.destination; node != from.node;) {
      add(worker.search.parent(node), amount);
      node = roads_->ends[worker.search.parent(node)].tail;
    }
  });
  flow.links = links;
  flow.flows.assign(links.size(), 0);
  for (Index slot = 1; slot < flow.size(); ++slot) flow.flows[slot] = moved[links[slot]];
  worker.builder.rebuild(from, worker.search, flow);
  return true;
}

// With d the distance to the equilibrium, the excess is at least the sum of l' d^2. The total is off by the
// sum of l d, which is at most the excess, plus that of x l' d, which Cauchy and Schwarz bound.
double Assigner::noise() const {
  double sensitivity = 0;
  for (Index link = 0; link < flow_.size(); ++link) {
    sensitivity += flow_[link] * (flow_[link] * roads_->tangent(link, flow_[link]).slope);
  }
  const double rounding = 16 * std::numeric_limits<double>::epsilon() * total_cost();
  return rounding + excess_ + std::sqrt(excess_) * std::sqrt(sensitivity);
}

Assignment Assigner::result(Ending ending) const {
  Assignment result{.relative_gap = relative_gap(), .iterations = rounds_, .ending = ending};
  result.flow.resize(instance_->graph.edge_count());
  for (Index link = 0; link < flow_.size(); ++link) {
    result.flow[roads_->edge_of[link]] = std::max(flow_[link], 0.0);
  }
  result.total_latency = total_latency(*instance_, result.flow);
  result.beckmann = beckmann(*instance_, result.flow);
  // The objective is convex and its gradient is the cost, so no flow gains more than the excess.
  const double objective = objective_ == Objective::optimum ? result.total_latency : result.beckmann;
  result.lower_bound = loaded_ ? std::max(objective - excess_, 0.0) : 0;
  for (std::size_t o = 0; o < flows_.size(); ++o) {
    if (flows_[o].size() == 0) result.unrouted += roads_->origins[o].total;
  }
  return result;
}

std::vector<std::vector<PathFlow>> Assigner::paths(Patience& patience) const {
  if (patience.exhausted()) return {};
  std::vector<std::vector<PathFlow>> paths(instance_->demands.size());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const Demand& demand = instance_->demands[i];
    if (demand.source == demand.target && demand.amount > 0) paths[i] = {{{}, demand.amount}};
  }
  std::atomic<bool> whole = true;
  parallel_for(flows_.size(), patience.control().threads, [&](std::size_t o, std::size_t) {
    const OriginFlow& flow = flows_[o];
    if (patience.exhausted()) whole = false;
    if (flow.size() == 0 || !whole) return;
    const auto keep = [&](const OriginTrip& trip, std::span<const Index> slots, double amount) {
      Path path(slots.size());
      std::transform(slots.rbegin(), slots.rend(), path.begin(),
                     [&](Index slot) { return roads_->edge_of[flow.links[slot]]; });
      paths[trip.demand].push_back({std::move(path), amount});
    };
    for_each_path(*roads_, roads_->origins[o], flow, keep);
  });
  if (!whole) paths.clear();
  return paths;
}

}  // namespace netdesign::braess::assignment
