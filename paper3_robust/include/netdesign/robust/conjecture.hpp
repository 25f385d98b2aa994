/// @file
/// The search for an instance on which some single-path template is cheaper than hierarchical hubbing.
/// Section 4 of @cite olver2010 asks whether there is one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "netdesign/robust/routing_template.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// A network with tree demands.
struct TreeInstance {
  CostNetwork network;
  DemandTree tree;
};

/// Two costs as exact fractions.
struct ExactComparison {
  std::string hubbing_cost;   ///< The optimum.
  std::string template_cost;  ///< A proven upper bound.
  bool template_cheaper = false;
};

/// The extent of a search.
struct SearchOptions {
  /// Enumerate every connected graph that has a cycle and 4 to this many nodes (at most 7), with unit costs,
  /// and on it every binary tree on 4 or more terminals, with whole capacities up to `enumerated_capacity`.
  std::size_t enumerated_nodes = 4;
  std::size_t enumerated_capacity = 2;
  std::size_t random_trials = 200;
  std::size_t perturbed_trials = 20;  ///< Each climbs from a random instance, by `steps` small changes.
  std::size_t steps = 20;
  std::size_t max_nodes = 9;      ///< Of random instances.
  std::size_t max_terminals = 5;  ///< Of all instances.
  /// Templates whose worst costs each trial finds; all of them, if there are at most 8 times as many.
  std::size_t templates = 8;
  bool multipath = false;  ///< Let templates split traffic, which makes counterexamples easier to find.
};

/// The trials of a search: first the enumerated ones, then the random ones, then the perturbed ones.
struct SearchPlan {
  SearchOptions options;
  std::vector<Graph> graphs;  ///< The enumerated graphs, one of each shape.
  std::size_t enumerated_trials = 0;

  /// The number of trials.
  [[nodiscard]] std::size_t size() const {
    return enumerated_trials + options.random_trials + options.perturbed_trials;
  }
};

/// Lists the graphs to enumerate, and counts the trials.
/// @throws InputError if the options allow fewer than 4 terminals, or over 1e12 trials.
[[nodiscard]] SearchPlan plan_search(const SearchOptions& options = {});

/// A template that exact arithmetic shows to be cheaper than hubbing.
struct Counterexample {
  TreeInstance instance;
  RoutingTemplate routes;
  ExactComparison costs;
};

/// What one trial covered and found.
struct Trial {
  std::string stage;  ///< enumerated, random or perturbed.
  std::size_t nodes = 0;
  std::size_t edges = 0;
  std::size_t terminals = 0;
  std::size_t instances = 0;   ///< Solved to optimality.
  std::size_t templates = 0;   ///< Tried under all edge costs at once.
  bool settled = false;        ///< That was every template: no costs make this topology a counterexample.
  double ratio = 0;            ///< The largest hubbing cost over the cost of a template.
  double multipath_ratio = 0;  ///< The largest hubbing cost over the multipath optimum.
  std::size_t candidates = 0;  ///< Ratios above 1 + 1e-7, each rechecked exactly.
  std::optional<Counterexample> counterexample;
};

/// Runs trial number `index`. The result depends only on the plan, the index and Control::seed; there is
/// none after a stop. @throws InputError if the plan has no such trial.
[[nodiscard]] std::optional<Trial> run_trial(const SearchPlan& plan, std::size_t index,
                                             const Control& control = {});

/// @}

}  // namespace netdesign::robust
