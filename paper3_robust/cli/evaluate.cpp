#include <fmt/core.h>

#include <algorithm>

#include "commands.hpp"
#include "display.hpp"
#include "netdesign/robust/pictures.hpp"
#include "netdesign/robust/saved.hpp"

namespace netdesign::robust::cli {
namespace {

RoutingTemplate read_template(const std::string& path, const Problem& problem, const Demands& pairs) {
  const Json saved = read_json(path);
  if (saved.find("routes") != nullptr || saved.find("hubbing") == nullptr)
    return routes_from_json(problem.file, saved.at("routes"));
  const Json& tree_json = saved.at(saved.find("tree") != nullptr ? "tree" : "demands");
  const DemandModel model = model_from_json(problem.file, tree_json);
  const auto* tree = std::get_if<DemandTree>(&model);
  if (tree == nullptr) throw InputError(tree_json.location(), "this is not a demand tree");
  return hub_template(problem.network, *tree, hubbing_from_json(problem.file, saved.at("hubbing")), pairs);
}

RoutingTemplate chosen_template(const Call& call, const Problem& problem, const Demands& pairs) {
  const std::string choice = call.text("--routing");
  if (choice == "shortest-paths") {
    RoutingTemplate routes = shortest_path_template(problem.network, pairs, call.control());
    if (routes.size() == pairs.size()) return routes;
    return {};
  }
  if (choice != "hubs") return read_template(choice, problem, pairs);
  const Design plan = design(problem.network, problem.model, {}, call.control());
  return hub_template(problem.network, plan.tree, plan.hubbing, pairs);
}

Report run_evaluate(Call& call) {
  const std::shared_ptr<const Problem> problem = read_problem(call);
  const std::unique_ptr<Universe> universe = make_universe(problem->model);
  RoutingTemplate routes = chosen_template(call, *problem, universe->peaks());
  if (routes.empty() && call.control().should_stop()) {
    return {
        .summary = "stopped before every pair had a route\n",
        .table =
            [problem] { return capacity_table(*problem, std::vector<double>(problem->network.cost.size())); },
        .picture =
            [] {
              return Picture{"Stopped before every pair had a route", {View()}};
            },
        .ending = call.control().ending()};
  }
  const auto provision = std::make_shared<const Provision>(
      evaluate(problem->network, *universe, std::move(routes), call.control()));
  const LowerBound bound = single_matrix_bound(problem->network, *universe, call.control());

  Report report{.ending = bound.ending};
  report.summary = fmt::format("cost           {:.10g}\n", provision->cost) +
                   bound_line(provision->cost, bound.value) + links_line(provision->capacity);
  report.answer = Json::object({{"cost", provision->cost},
                                {"lower_bound", std::min(bound.value, provision->cost)},
                                {"capacity", provision->capacity}});
  if (const auto fullest = std::max_element(provision->capacity.begin(), provision->capacity.end());
      fullest != provision->capacity.end() && *fullest > 0) {
    const EdgeId edge(static_cast<std::size_t>(fullest - provision->capacity.begin()));
    report.summary += fmt::format("largest link   {:.10g} on {} - {}\n", *fullest,
                                  quoted_name(problem->file, problem->network.graph.tail(edge)),
                                  quoted_name(problem->file, problem->network.graph.head(edge)));
    report.answer.set("worst_edge", edge)
        .set("worst_demand", matrix_json(problem->file, provision->worst[edge].matrix));
  }
  report.details = [problem, provision, bound] {
    return joined(problem_json(*problem), provision_json(problem->file, *provision))
        .set("bound", lower_bound_json(problem->file, bound));
  };
  report.table = [problem, provision] { return capacity_table(*problem, provision->capacity); };
  report.picture = [problem, provision] { return provision_picture(problem->network, *provision); };
  return report;
}

}  // namespace

Command evaluate_command() {
  return {.name = "evaluate",
          .description = "The capacity that a template needs on each edge, with the matrix that forces it",
          .example =
              "robust evaluate paper3_robust/examples/backbone.json --hose uniform --routing shortest-paths",
          .arguments = problem_arguments(
              {{"--routing", "shortest-paths, hubs, or a JSON file: a saved design, or a list of `routes`",
                Takes::text, "shortest-paths"}}),
          .tabulates = true,
          .plots = true,
          .run = run_evaluate};
}

}  // namespace netdesign::robust::cli
