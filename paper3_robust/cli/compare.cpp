#include "netdesign/robust/compare.hpp"

#include "commands.hpp"
#include "netdesign/robust/pictures.hpp"
#include "problem.hpp"

namespace netdesign::robust::cli {
namespace {

Report run_compare(Call& call) {
  const std::shared_ptr<const Problem> problem = read_problem(call);
  announce_ignored_limits(call, *problem);
  const auto result = std::make_shared<const Comparison>(
      compare(problem->network, problem->model, {call.count("--samples")}, call.control()));
  Table table{{"demands", "shortest_paths", "single_hub", "hierarchical_hubs", "lower_bound"}};
  const auto add_row = [&](const char* demands, const ArchitectureCosts& costs) {
    const auto cell = [](std::optional<double> cost) { return cost ? Json(*cost) : Json(); };
    table.rows.push_back({demands, cell(costs.shortest_paths), cell(costs.single_hub),
                          cell(costs.hierarchical_hubs), costs.lower_bound});
  };
  add_row("as given", result->given);
  add_row("enclosing hose", result->hose);
  return {.summary = to_text(table),
          .answer = Json::object({{"costs", to_json(table)}}),
          .table = [table] { return table; },
          .picture = [result] { return design_picture(result->design); },
          .ending = result->ending};
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .description =
          "Cost shortest paths, a single hub and hierarchical hubs, for a demand model and its enclosing "
          "hose",
      .example =
          "robust compare paper3_robust/examples/backbone.json --tree paper3_robust/examples/regions.json",
      .arguments = problem_arguments({samples_argument()}),
      .tabulates = true,
      .plots = true,
      .run = run_compare};
}

}  // namespace netdesign::robust::cli
