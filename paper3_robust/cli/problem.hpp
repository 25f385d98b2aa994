/// @file
/// The arguments that name a network, its costs and a demand model, and what they are read into.
#pragma once

#include <memory>
#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/robust/cost_network.hpp"
#include "netdesign/robust/demand_model.hpp"

namespace netdesign::robust::cli {

/// What most commands work on.
struct Problem {
  const Network& file;
  std::string cost_choice;
  CostNetwork network;
  DemandModel model;
  /// By tree node, from the attribute `max_distance` of a tree file; empty if it has none.
  std::vector<double> hop_limits;
};

[[nodiscard]] Argument cost_argument();
/// NETWORK, --cost and the options that give a demand model, followed by `others`.
[[nodiscard]] std::vector<Argument> problem_arguments(const std::vector<Argument>& others);

[[nodiscard]] CostNetwork read_cost_network(Call& call, const std::string& choice);
/// The matrices of `files`, with a notice of how their two directions are read.
[[nodiscard]] std::vector<Demands> read_matrices(Call& call, const std::vector<std::string>& files);

/// Whether the user gave a demand model.
[[nodiscard]] bool has_model(const Call& call);
[[nodiscard]] std::shared_ptr<const Problem> read_problem(Call& call);

/// The members of a saved result with which `verify` rebuilds the problem.
[[nodiscard]] Json problem_json(const Problem& problem);

}  // namespace netdesign::robust::cli
