#include "netdesign/robust/design.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "commands.hpp"
#include "display.hpp"
#include "netdesign/robust/pictures.hpp"
#include "netdesign/robust/saved.hpp"

namespace netdesign::robust::cli {
namespace {

HubLimits read_limits(const Call& call, const Problem& problem) {
  const auto* tree = std::get_if<DemandTree>(&problem.model);
  if (tree == nullptr) {
    if (!call.has("--limits") && !call.has("--max-hop") && !call.has("--max-reach")) return {};
    throw InputError("limits on distances need --tree or --hose");
  }
  HubLimits limits =
      call.has("--limits") ? limits_from_json(*tree, read_json(call.text("--limits"))) : HubLimits();
  if (call.has("--max-hop") || !problem.hop_limits.empty()) {
    limits.hop.resize(tree->size(), infinity);
    for (const TreeNodeId node : tree->nodes()) {
      if (call.has("--max-hop")) limits.hop[node] = std::min(limits.hop[node], call.number("--max-hop"));
      if (!problem.hop_limits.empty())
        limits.hop[node] = std::min(limits.hop[node], problem.hop_limits[node]);
    }
  }
  if (!call.has("--max-reach")) return limits;
  for (const TreeNodeId leaf : tree->leaves()) {
    for (TreeNodeId hub = (*tree)[leaf].parent; hub.valid(); hub = (*tree)[hub].parent) {
      limits.reach.push_back({leaf, hub, call.number("--max-reach")});
    }
  }
  return limits;
}

Json hubs_json(const Network& file, const Design& plan) {
  Json hubs = Json::array();
  for (const TreeNodeId hub : plan.tree.nodes()) {
    if (plan.tree[hub].is_terminal() || !plan.follows_hubs) continue;
    hubs.push_back(
        Json::object({{"hub", plan.tree[hub].name}, {"node", node_json(file, plan.hubbing.places[hub])}}));
  }
  return hubs;
}

std::string design_summary(const Network& file, const Design& plan) {
  constexpr std::size_t most_listed = 10;
  std::string text =
      fmt::format("cost           {:.10g}\n", plan.cost()) + bound_line(plan.cost(), plan.lower_bound.value);
  if (plan.provision)
    text += fmt::format("hubbing cost   {:.10g} (before capacities were made exact)\n", plan.hubbing.cost);
  text += links_line(plan.capacity());
  if (!plan.follows_hubs) return text + "hubs           none: shortest paths are cheaper\n";
  std::size_t hubs = 0;
  for (const TreeNodeId hub : plan.tree.nodes()) {
    if (plan.tree[hub].is_terminal() || ++hubs > most_listed) continue;
    text += fmt::format("{:<15}{} at {}\n", hubs == 1 ? "hubs" : "", Json(plan.tree[hub].name).dump(),
                        quoted_name(file, plan.hubbing.places[hub]));
  }
  if (hubs > most_listed)
    text += fmt::format("{:<15}and {} more; --json lists them\n", "", hubs - most_listed);
  return text;
}

Report run_design(Call& call) {
  const std::shared_ptr<const Problem> problem = read_problem(call);
  DesignOptions options{read_limits(call, *problem), call.has("--simple-paths"), call.count("--samples")};
  const auto plan =
      std::make_shared<const Design>(design(problem->network, problem->model, options, call.control()));
  if (plan->hubbing.ending != Ending::finished && !options.limits.empty()) {
    call.announce(
        {"The search was stopped before it met the limits on distances; this design ignores them."});
    options.limits = {};
  }
  const LowerBound& bound = plan->lower_bound;
  Report report{.summary = design_summary(problem->file, *plan), .ending = plan->ending};
  report.answer =
      Json::object({{"cost", plan->cost()},
                    {"hubbing_cost", plan->hubbing.cost},
                    {"lower_bound", std::min(bound.value, plan->cost())},
                    {"gap", relative_gap(plan->cost(), bound.value)},
                    {"best_single_matrix", bound.best},
                    {"mean_labelling_bound", bound.mean_labelling ? Json(*bound.mean_labelling) : Json()},
                    {"hubs", hubs_json(problem->file, *plan)}});
  report.details = [problem, plan, limits = options.limits] {
    const Network& file = problem->file;
    Json saved = problem_json(*problem);
    if (!std::holds_alternative<DemandTree>(problem->model)) saved.set("tree", model_json(file, plan->tree));
    saved.set("limits", limits_json(plan->tree, limits));
    saved.set("hubbing", hubbing_json(file, plan->hubbing));
    saved.set("bound", lower_bound_json(file, plan->lower_bound));
    return plan->provision ? joined(std::move(saved), provision_json(file, *plan->provision)) : saved;
  };
  report.table = [problem, plan] { return capacity_table(*problem, plan->capacity()); };
  report.picture = [plan] { return design_picture(*plan); };
  return report;
}

}  // namespace

Command design_command() {
  return {.name = "design",
          .description = "Place hubs and buy capacity for every matrix of a demand model, with a lower bound",
          .example =
              "robust design paper3_robust/examples/backbone.json --tree paper3_robust/examples/regions.json",
          .arguments = problem_arguments(
              {{"--max-hop", "The most distance between the two ends of any tree edge", Takes::number},
               {"--max-reach", "The most distance from a leaf to any hub above it", Takes::number},
               {"--limits", "A JSON file of limits for single tree edges and leaves"},
               {"--simple-paths", "Also give each pair a path without cycles, with exact capacities",
                Takes::nothing},
               {"--samples", "Random trees to try, for a model that is not a tree or a hose", Takes::count,
                "16"}}),
          .tabulates = true,
          .plots = true,
          .run = run_design};
}

}  // namespace netdesign::robust::cli
