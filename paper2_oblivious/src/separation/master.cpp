#include "separation/master.hpp"

#include <algorithm>

#include "netdesign/common/error.hpp"

namespace netdesign::oblivious::separation {
namespace {

LinearProgram empty_master(std::size_t pairs) {
  LinearProgram program;
  program.add_variable({.cost = 1});
  for (std::size_t pair = 0; pair < pairs; ++pair) program.add_equal({}, 1);
  return program;
}

}  // namespace

Master::Master(const Model& model, const Routing& start, Paths paths)
    : model_(&model),
      paths_(paths),
      simplex_(empty_master(model.pairs.size()), {.tolerance = 1e-10}),
      columns_of_(model.pairs.size()),
      cuts_of_(model.resource_count) {
  for (std::size_t pair = 0; pair < start.size(); ++pair) {
    for (const PathFlow& path : start[pair].paths) {
      if (add_path(pair, path.edges)) shares_.push_back(0);
      for (const std::size_t c : columns_of_[pair]) shares_[c] += columns_[c].path == path.edges ? path.amount : 0;
    }
  }
}

bool Master::add_path(std::size_t pair, const Path& path) {
  for (const std::size_t known : columns_of_[pair]) {
    if (columns_[known].path == path) return false;
  }
  Column column{path, model_->usage(pair, path), 1};
  for (const Entry& use : column.usage) {
    column.size = std::min(column.size, model_->unit_distance[pair] / use.value);
  }
  std::vector<Simplex::Entry> entries{{RowId(pair), column.size}};
  for (const Entry& use : column.usage) {
    for (const std::size_t cut : cuts_of_[use.index]) {
      const double amount = value_at(cuts_[cut].demand.amounts, pair);
      if (amount > 0) entries.push_back({RowId(columns_of_.size() + cut), amount * use.value * column.size});
    }
  }
  simplex_.add_variable({}, entries);
  columns_of_[pair].push_back(columns_.size());
  columns_.push_back(std::move(column));
  return true;
}

//! [cut]
void Master::add_cut(std::size_t resource, const FeasibleDemand& demand) {
  Row row{.terms = {{VariableId(0), -1}}, .upper = -model_->additive * demand.scale};
  for (const Entry& amount : demand.amounts) {
    for (const std::size_t c : columns_of_[amount.index]) {
      const double use = value_at(columns_[c].usage, resource);
      if (use > 0) row.terms.push_back({VariableId(c + 1), amount.value * use * columns_[c].size});
    }
  }
  simplex_.add_row(std::move(row));
  cuts_of_[resource].push_back(cuts_.size());
  cuts_.push_back({resource, demand, 0});
}
//! [cut]

void Master::drop_idle_cuts() {
  constexpr int patience = 30;
  std::vector<RowId> rows;
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
    if (cuts_[cut].idle > patience) rows.emplace_back(columns_of_.size() + cut);
  }
  if (rows.size() < 50 + cuts_.size() / 8) return;
  simplex_.remove_rows(rows);
  std::erase_if(cuts_, [](const Cut& cut) { return cut.idle > patience; });
  cuts_of_.assign(model_->resource_count, {});
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) cuts_of_[cuts_[cut].resource].push_back(cut);
}

bool Master::solve(const Control& control) {
  const LpSolution solution = simplex_.solve(control);
  if (solution.status == LpStatus::stopped) return false;
  if (solution.status != LpStatus::optimal) throw SolverError("the master programme has no optimum");
  objective_ = solution.objective;
  shares_.assign(columns_.size(), 0);
  for (const std::vector<std::size_t>& own : columns_of_) {
    double total = 0;
    for (const std::size_t c : own) {
      shares_[c] = solution.values[c + 1] > 1e-12 ? solution.values[c + 1] * columns_[c].size : 0;
      total += shares_[c];
    }
    for (const std::size_t c : own) shares_[c] /= total;
  }
  for (Cut& cut : cuts_) {
    double congestion = model_->additive * cut.demand.scale;
    for (const Entry& amount : cut.demand.amounts) {
      for (const std::size_t c : columns_of_[amount.index]) {
        if (shares_[c] > 0) congestion += amount.value * shares_[c] * value_at(columns_[c].usage, cut.resource);
      }
    }
    cut.idle = congestion > objective_ - 1e-8 ? 0 : cut.idle + 1;
  }
  price_paths(solution, control);
  return !control.should_stop();
}

void Master::price_paths(const LpSolution& solution, const Control& control) {
  const Model& model = *model_;
  const std::size_t pairs = model.pairs.size();
  std::vector<double> weight(cuts_.size());
  std::vector<Sparse> pair_prices(pairs);
  double total_weight = 0;
  double paid = 0;
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
    if (-solution.duals[pairs + cut] < 1e-13) continue;
    weight[cut] = -solution.duals[pairs + cut];
    total_weight += weight[cut];
    paid += weight[cut] * model.additive * cuts_[cut].demand.scale;
    for (const Entry& amount : cuts_[cut].demand.amounts) {
      pair_prices[amount.index].push_back({cuts_[cut].resource, weight[cut] * amount.value});
    }
  }

  grew_ = false;
  ShortestPathSearch search(model.graph);
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    if (pair_prices[pair].empty()) continue;
    if (control.should_stop()) return;
    std::vector<double> prices(model.resource_count);
    for (const Entry& price : pair_prices[pair]) prices[price.index] += price.value;
    double known = infinity;
    for (const std::size_t c : columns_of_[pair]) known = std::min(known, dot(columns_[c].usage, prices));
    if (paths_ == Paths::fixed || known == 0) {
      paid += known;
      continue;
    }
    const Path cheapest = model.cheapest_path(pair, model.lengths(prices).edge, search);
    const double cost = dot(model.usage(pair, cheapest), prices);
    paid += cost;
    if (cost > known - 1e-12) continue;
    // Most resources are free, and of the equally cheap paths a short one is likeliest to stay.
    const double floor = 1e-6 * (known - cost) / model.unit_distance[pair];
    const Path shorter = model.cheapest_path(pair, model.lengths(prices, floor).edge, search);
    if (add_path(pair, shorter) || add_path(pair, cheapest)) grew_ = true;
  }

  if (paid <= lower_bound_ * total_weight) return;
  lower_bound_ = paid / total_weight;
  scenarios_.clear();
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
    if (weight[cut] == 0) continue;
    scenarios_.push_back(to_scenario(model, cuts_[cut].resource, cuts_[cut].demand));
    scenarios_.back().weight = weight[cut] / total_weight;
  }
}

Loads Master::loads(const Shares& shares) const {
  Loads result(model_->resource_count);
  for (std::size_t pair = 0; pair < columns_of_.size(); ++pair) {
    for (const std::size_t c : columns_of_[pair]) {
      if (c >= shares.size() || shares[c] == 0) continue;
      for (const Entry& use : columns_[c].usage) {
        Sparse& load = result[use.index];
        if (load.empty() || load.back().index != pair) load.push_back({pair, 0});
        load.back().value += shares[c] * use.value;
      }
    }
  }
  return result;
}

Routing Master::routing(const Shares& shares) const {
  Routing result;
  for (std::size_t pair = 0; pair < columns_of_.size(); ++pair) {
    Route route{model_->pairs[pair].source, model_->pairs[pair].target, {}};
    for (const std::size_t c : columns_of_[pair]) {
      if (c < shares.size() && shares[c] > 0) route.paths.push_back({columns_[c].path, shares[c]});
    }
    std::stable_sort(route.paths.begin(), route.paths.end(),
                     [](const PathFlow& a, const PathFlow& b) { return a.amount > b.amount; });
    result.push_back(std::move(route));
  }
  return result;
}

Routing first_routing(const Model& model) {
  const Lengths unit = model.lengths(std::vector<double>(model.resource_count, 1));
  ShortestPathSearch search(model.graph);
  Routing routing;
  for (const NodeId source : model.graph.nodes()) {
    if (model.first_pair[source] == model.first_pair[source + 1]) continue;
    const ShortestPathTree tree = search.from(source, unit.edge);
    for (std::size_t pair = model.first_pair[source]; pair < model.first_pair[source + 1]; ++pair) {
      const NodeId target = model.pairs[pair].target;
      Path path = path_to(model.graph, tree, target);
      if (model.hop_limit[pair] > 0 && path.size() > model.hop_limit[pair]) {
        path = model.cheapest_path(pair, unit.edge, search);
      }
      routing.push_back({source, target, {{std::move(path), 1}}});
    }
  }
  return routing;
}

}  // namespace netdesign::oblivious::separation
