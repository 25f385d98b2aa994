#include "flow_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "huge_pages.hpp"
#include "saved_assignment.hpp"

namespace netdesign::braess::cli {
namespace {

std::string tntp_flows(const Network& network, const Instance& instance, const std::vector<double>& flow) {
  const auto name = [&](NodeId node) {
    const std::string& id = network.nodes[node].id;
    if (id.find_first_not_of("0123456789") == std::string::npos) return id;
    throw OutputError(
        fmt::format("TNTP needs numbered nodes, but one is `{}`; write a .csv file instead", id));
  };
  std::string text = "From\tTo\tVolume\tCost\n";
  for (const EdgeId edge : network.graph.edges()) {
    text += fmt::format("{}\t{}\t{}\t{}\n", name(network.graph.tail(edge)), name(network.graph.head(edge)),
                        flow[edge], instance.latencies[edge](flow[edge]));
  }
  return text;
}

std::string assignment_summary(const Assignment& result, Objective objective) {
  std::string text = fmt::format("total latency  {:.12g}\n", result.total_latency);
  if (objective == Objective::equilibrium) text += fmt::format("Beckmann       {:.15g}\n", result.beckmann);
  text += fmt::format("relative gap   {:.1e} after {} round{}\n", result.relative_gap, result.iterations,
                      result.iterations == 1 ? "" : "s");
  return text + unrouted_line(result);
}

Report run_assignment(Call& call, Objective objective) {
  prefer_huge_pages();
  const Loaded loaded = load_instance(call);
  const AssignmentOptions options{.gap = call.number("--gap"), .with_paths = saves_witness(call)};
  const bool optimal = objective == Objective::optimum;
  const auto result = std::make_shared<const Assignment>(
      (optimal ? optimum : equilibrium)(*loaded.instance, options, call.control()));

  Report report{assignment_summary(*result, objective), problem_json(call)};
  report.ending = result->ending;
  add_totals(report.answer, "", *result);
  report.details = [=] {
    Json details = Json::object();
    add_witness(details, "", loaded, result);
    return details;
  };
  report.table = [=] {
    Table table = edge_table(*loaded.network);
    add_column(table, "flow", result->flow);
    add_column(table, "latency", edge_latencies(*loaded.instance, result->flow));
    if (optimal) add_column(table, "toll", marginal_tolls(*loaded.instance, result->flow));
    return table;
  };
  report.extra_output = [=](const std::string&) {
    return tntp_flows(*loaded.network, *loaded.instance, result->flow);
  };
  report.picture = [=] {
    Picture picture{optimal ? "System optimum" : "Equilibrium",
                    {flow_view("Link loads", *loaded.instance, result->flow)}};
    if (optimal) {
      picture.views.push_back({"Marginal-cost tolls",
                               picture.views[0].width,
                               {"toll (units of latency)", marginal_tolls(*loaded.instance, result->flow)}});
    }
    return picture;
  };
  return report;
}

}  // namespace

Table edge_table(const Network& network) {
  Table table{{"edge", "source", "target"}};
  for (const EdgeId edge : network.graph.edges()) {
    table.rows.push_back(
        {edge, node_json(network, network.graph.tail(edge)), node_json(network, network.graph.head(edge))});
  }
  return table;
}

void add_column(Table& table, const std::string& name, std::span<const double> values) {
  table.columns.push_back(name);
  for (std::size_t row = 0; row < values.size(); ++row) table.rows[row].emplace_back(values[row]);
}

View flow_view(const std::string& name, const Instance& instance, const std::vector<double>& flow) {
  constexpr std::size_t most_labels = 30;
  View view{name,
            {"flow (units of demand)", flow},
            {"latency (the file's time unit)", edge_latencies(instance, flow)}};
  // Some files fold the capacity into `b` and state 1 throughout, which makes the ratio meaningless.
  const auto has_capacity = [](const Latency& latency) { return latency.delay > 0 && latency.capacity != 1; };
  if (std::any_of(instance.latencies.begin(), instance.latencies.end(), has_capacity)) {
    view.colour.legend = "flow / capacity";
    for (const EdgeId edge : instance.graph.edges()) {
      const Latency& latency = instance.latencies[edge];
      view.edge_details.push_back({edge, fmt::format("latency: {:.4g}", view.colour.values[edge])});
      view.colour.values[edge] = latency.delay > 0 ? flow[edge] / latency.capacity : 0;
    }
  }
  if (flow.size() > most_labels) return view;
  for (const EdgeId edge : instance.graph.edges()) {
    if (flow[edge] > 0) view.edge_labels.push_back({edge, fmt::format("{:.4g}", flow[edge])});
  }
  return view;
}

std::string unrouted_line(const Assignment& assignment) {
  if (assignment.unrouted == 0) return {};
  return fmt::format("stopped while loading: {:.6g} of the demand is not in this flow\n",
                     assignment.unrouted);
}

Command assignment_command(Objective objective) {
  return {.arguments = instance_arguments({gap_argument()}),
          .tabulates = true,
          .plots = true,
          .extra_outputs = {".tntp"},
          .run = [objective](Call& call) { return run_assignment(call, objective); }};
}

}  // namespace netdesign::braess::cli
