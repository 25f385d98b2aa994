#include <fmt/core.h>

#include <memory>

#include "commands.hpp"
#include "design_input.hpp"
#include "design_results.hpp"
#include "flow_output.hpp"

namespace netdesign::braess::cli {
namespace {

Report subnetwork_report(const Call& call, const Network& network, const LinearInstance& instance,
                         Subnetwork found) {
  const auto result = std::make_shared<const Subnetwork>(std::move(found));
  Report report{fmt::format("remove         {}\n"
                            "latency        {:.10g}\n"
                            "lower bound    {:.10g} (for every subnetwork)\n"
                            "whole network  {:.10g}\n"
                            "optimum        {:.10g}\n",
                            edge_names(network, result->removed), result->latency, result->lower_bound,
                            result->original_latency, result->optimal_latency),
                trip_json(network, instance.source, instance.target, instance.rate)};
  report.ending = result->ending;
  report.answer.set("method", call.text("--method"))
      .set("latency", result->latency)
      .set("lower_bound", result->lower_bound)
      .set("removed", result->removed)
      .set("original_latency", result->original_latency)
      .set("optimal_latency", result->optimal_latency)
      .set("search_nodes", result->nodes);
  report.details = [result] { return witness_json(*result); };
  const auto rounded = std::make_shared<const Instance>(to_instance(instance));
  report.table = [&network, result, rounded] {
    Table table = edge_table(network);
    add_removed_column(table, result->removed);
    add_column(table, "flow", result->flow);
    add_column(table, "latency", edge_latencies(*rounded, result->flow));
    add_column(table, "original_flow", result->original_flow);
    add_column(table, "optimal_flow", result->optimal_flow);
    return table;
  };
  report.picture = [result, rounded] {
    return Picture{fmt::format("Latency {:.6g}, against {:.6g} in the whole network", result->latency,
                               result->original_latency),
                   {design_view("Equilibrium of the subnetwork", *rounded, result->flow, result->removed),
                    design_view("Equilibrium of the whole network", *rounded, result->original_flow),
                    design_view("System optimum", *rounded, result->optimal_flow)}};
  };
  return report;
}

Report sparse_report(const Call& call, const Network& network, const LinearInstance& instance) {
  const SparseOptions options{call.number("--epsilon"), call.count("--max-dimension")};
  const SparseSubnetwork sparse = sparse_subnetwork(instance, options, call.control());
  Report report = subnetwork_report(call, network, instance, sparse.subnetwork);
  report.summary += fmt::format(
      "sparse flow    {} paths; routes take {:.10g} to {:.10g}\n"
      "search         {} nodes, for 10^{:.0f} flows ({} routes, {} parts)\n",
      sparse.paths.size(), sparse.fastest_route, sparse.slowest_route, sparse.subnetwork.nodes,
      sparse.log10_candidates, sparse.routes, sparse.draws);
  Json paths = Json::array();
  for (const PathFlow& path : sparse.paths)
    paths.push_back(Json::object({{"amount", path.amount}, {"edges", path.edges}}));
  report.answer.set("epsilon", options.epsilon)
      .set("slowest_route", sparse.slowest_route)
      .set("fastest_route", sparse.fastest_route)
      .set("route_count", sparse.routes)
      .set("draws", sparse.draws)
      .set("theorem_draws", sparse.theorem_draws)
      .set("log10_candidates", sparse.log10_candidates)
      .set("dimension", sparse.dimension)
      .set("paths", paths);
  return report;
}

Report run_subnetwork(Call& call) {
  const std::string method = call.text("--method");
  for (const auto& [flag, owner] :
       {std::pair("--gap", "exact"), {"--epsilon", "sparse"}, {"--max-dimension", "sparse"}}) {
    if (call.has(flag) && method != owner) throw InputError(fmt::format("{} needs --method {}", flag, owner));
  }
  const Network& network = call.network();
  const LinearInstance instance = load_linear_instance(call, network);
  if (method == "sparse") return sparse_report(call, network, instance);
  return subnetwork_report(call, network, instance,
                           method == "exact"
                               ? best_subnetwork(instance, {call.number("--gap")}, call.control())
                               : trivial_subnetwork(instance, call.control()));
}

}  // namespace

Command subnetwork_command() {
  return {
      .name = "subnetwork",
      .description = "The edges whose removal gives the fastest equilibrium",
      .example = "braess subnetwork figure1.json --method exact",
      .arguments = trip_arguments(
          {{"--method",
            "A mixed-integer program, Theorem 3's scheme, or Theorem 4's",
            Takes::text,
            "exact",
            {"exact", "sparse", "trivial"}},
           {"--gap", "exact: the share by which another subnetwork may still be better", Takes::positive,
            "1e-6"},
           {"--epsilon", "sparse: how much routes may differ, in units of latency", Takes::positive, "0.1"},
           {"--max-dimension", "sparse: refuse a large search with more independent cycles", Takes::count,
            "24"}}),
      .tabulates = true,
      .plots = true,
      .run = run_subnetwork};
}

}  // namespace netdesign::braess::cli
