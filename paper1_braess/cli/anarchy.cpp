#include <fmt/core.h>

#include "commands.hpp"
#include "flow_output.hpp"
#include "huge_pages.hpp"
#include "saved_assignment.hpp"

namespace netdesign::braess::cli {
namespace {

std::string anarchy_line(std::string_view name, const Assignment& result) {
  return fmt::format("{:<18}{:.12g} (total latency, gap {:.1e})\n{}", name, result.total_latency,
                     result.relative_gap, unrouted_line(result));
}

Report run_anarchy(Call& call) {
  prefer_huge_pages();
  const Loaded loaded = load_instance(call);
  const AssignmentOptions options{.gap = call.number("--gap"), .with_paths = saves_witness(call)};
  const auto both =
      std::make_shared<const Anarchy>(price_of_anarchy(*loaded.instance, options, call.control()));

  Report report{anarchy_line("equilibrium", both->equilibrium) + anarchy_line("optimum", both->optimum) +
                    fmt::format("price of anarchy  {:.8g}\n", both->price),
                problem_json(call)};
  report.ending = both->ending;
  report.answer.set("price_of_anarchy", both->price);
  add_totals(report.answer, "equilibrium_", both->equilibrium);
  add_totals(report.answer, "optimal_", both->optimum);
  report.details = [=] {
    Json details = Json::object();
    add_witness(details, "equilibrium_", loaded, {both, &both->equilibrium});
    add_witness(details, "optimal_", loaded, {both, &both->optimum});
    return details;
  };
  report.table = [=] {
    Table table = edge_table(*loaded.network);
    add_column(table, "equilibrium_flow", both->equilibrium.flow);
    add_column(table, "equilibrium_latency", edge_latencies(*loaded.instance, both->equilibrium.flow));
    add_column(table, "optimal_flow", both->optimum.flow);
    add_column(table, "optimal_latency", edge_latencies(*loaded.instance, both->optimum.flow));
    add_column(table, "toll", marginal_tolls(*loaded.instance, both->optimum.flow));
    return table;
  };
  report.picture = [=] {
    return Picture{fmt::format("Price of anarchy {:.5g}", both->price),
                   {flow_view("Equilibrium", *loaded.instance, both->equilibrium.flow),
                    flow_view("System optimum", *loaded.instance, both->optimum.flow)}};
  };
  return report;
}

}  // namespace

Command anarchy_command() {
  return {.name = "anarchy",
          .description = "The price of anarchy: selfish against optimal total latency",
          .example = "braess anarchy figure1.json",
          .arguments = instance_arguments({gap_argument()}),
          .tabulates = true,
          .plots = true,
          .run = run_anarchy};
}

}  // namespace netdesign::braess::cli
