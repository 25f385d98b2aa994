#include "netdesign/robust/verify.hpp"

#include <fmt/core.h>

#include <cmath>

#include "commands.hpp"
#include "netdesign/robust/saved.hpp"
#include "problem.hpp"

namespace netdesign::robust::cli {
namespace {

void add_faults(Verification& all, const Verification& part) {
  all.faults.insert(all.faults.end(), part.faults.begin(), part.faults.end());
}

/// The figures at the top of a result must be those that its witnesses prove.
void require_figure(Verification& all, const Json& saved, std::string_view key, double proven) {
  const double stated = saved.at(key).number();
  if (std::abs(stated - proven) <= 1e-7 * proven) return;
  all.faults.push_back(fmt::format("{} is {}, but its witness gives {}", key, stated, proven));
}

void verify_hubs(const Network& file, const CostNetwork& network, const DemandModel& model, const Json& saved,
                 const Control& control, Verification& all) {
  const DemandModel hub_model =
      std::holds_alternative<DemandTree>(model) ? model : model_from_json(file, saved.at("tree"));
  const auto* tree = std::get_if<DemandTree>(&hub_model);
  if (tree == nullptr) throw InputError(saved.at("tree").location(), "this is not a demand tree");
  const Hubbing hubbing = hubbing_from_json(file, saved.at("hubbing"));
  add_faults(all,
             verify_hubbing(network, *tree, hubbing, limits_from_json(*tree, saved.at("limits")), control));
  require_figure(all, saved, "hubbing_cost", hubbing.cost);
  if (saved.find("routes") == nullptr) require_figure(all, saved, "cost", hubbing.cost);

  const std::vector<Json>& listed = saved.at("hubs").items();
  const NodeIndex nodes(file);
  std::size_t hubs = 0;
  for (const TreeNodeId hub : tree->nodes()) {
    if ((*tree)[hub].is_terminal() || listed.empty() || hub >= hubbing.places.size()) continue;
    if (hubs >= listed.size() || nodes.named_by(listed[hubs++].at("node")) != hubbing.places[hub]) {
      all.faults.push_back(fmt::format("the list of hubs misplaces {}", (*tree)[hub].name));
    }
  }
}

Report run_verify(Call& call) {
  const Network& file = call.network();
  const Json saved = read_json(call.text("RESULT"));
  const std::string format = saved.at("format").text();
  const bool is_optimum = format == "netdesign.robust.optimum";
  const bool is_design = format == "netdesign.robust.design";
  if (!is_design && !is_optimum && format != "netdesign.robust.evaluate") {
    throw InputError(saved.at("format").location(),
                     "only results of robust design, evaluate and optimum can be verified");
  }
  require_format(saved, format, 1);
  if (saved.find("demands") == nullptr)
    throw InputError(saved.location(), "this has no witness; save a result with --out");
  if (is_optimum && saved.at("routing").text() == "dynamic") {
    throw InputError(saved.location(), "a dynamic optimum has no template, and so no short witness to check");
  }
  const CostNetwork network =
      read_cost_network(call, call.has("--cost") ? call.text("--cost") : saved.at("cost_choice").text());
  const DemandModel model = model_from_json(file, saved.at("demands"));

  Verification all;
  if (has_model(call) &&
      model_json(file, read_problem(call)->model).dump() != model_json(file, model).dump()) {
    all.faults.emplace_back("the result was made for another demand model");
  }
  if (is_design) verify_hubs(file, network, model, saved, call.control(), all);
  if (!is_design || saved.find("routes") != nullptr || !std::holds_alternative<DemandTree>(model)) {
    add_faults(all, verify_provision(network, model, provision_from_json(file, saved), call.control()));
  }
  const LowerBound bound = lower_bound_from_json(file, saved.at("bound"));
  add_faults(all, verify_lower_bound(network, model, bound, call.control()));
  if (call.control().should_stop())
    return {.summary = "not checked to the end\n", .ending = call.control().ending()};
  if (!is_optimum) require_figure(all, saved, "lower_bound", bound.value);
  const double cost = saved.at("cost").number();
  if (saved.at("lower_bound").number() > cost * (1 + 1e-7))
    all.faults.emplace_back("lower_bound is above the cost");
  return verification_report(
      all, fmt::format("the capacities carry every matrix of the demand model at cost {:.10g}, and no design "
                       "costs less than {:.10g}{}",
                       cost, bound.value, is_optimum ? " (the solver's own bound is not rechecked)" : ""));
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .description =
          "Recheck a saved design, evaluation or optimum; with a demand model, also that it was made for it",
      .example = "robust verify paper3_robust/examples/backbone.json design.json",
      .arguments =
          problem_arguments({{.name = "RESULT", .help = "A file saved with --out", .required = true}}),
      .run = run_verify};
}

}  // namespace netdesign::robust::cli
