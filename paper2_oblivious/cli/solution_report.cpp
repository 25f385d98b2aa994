#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "instance.hpp"
#include "netdesign/oblivious/saved.hpp"
#include "routing_picture.hpp"

namespace netdesign::oblivious::cli {
namespace {

std::string counted_noun(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// Each bound is rounded away from the optimum, so that the printed figures are still true.
std::string bounds_summary(const Solution& solution) {
  const int digits = solution.gap() < 1e-5 ? 9 : 6;
  const double unit = std::pow(10.0, digits);
  const double rounding = 1e-12 * unit;
  return fmt::format(
      "oblivious ratio  {:.{}f}  no demand congests this routing more, against its own optimum\n"
      "lower bound      {:.{}f}  no routing does better\n"
      "gap              {:.1e}\n",
      std::ceil(solution.ratio * unit - rounding) / unit, digits,
      std::floor(solution.lower_bound * unit + rounding) / unit, digits, solution.gap());
}

Table table_of_paths(const Network& network, const Routing& routing) {
  Table table{.columns = {"source", "target", "share", "nodes", "edges"}};
  require_memory(static_cast<double>(path_count(routing) * 8 * sizeof(Json)), "the table of paths",
                 "save the routing as JSON");
  for (const Route& route : routing) {
    for (const PathFlow& path : route.paths) {
      std::string nodes = network.nodes[route.source].id;
      std::string edges;
      NodeId node = route.source;
      for (const EdgeId edge : path.edges) {
        node = network.graph.opposite(edge, node);
        nodes += " > " + network.nodes[node].id;
        edges += (edges.empty() ? "" : " ") + std::to_string(edge.index());
      }
      table.rows.push_back(
          {node_json(network, route.source), node_json(network, route.target), path.amount, nodes, edges});
    }
  }
  return table;
}

}  // namespace

Report solution_report(const Call& call, const Network& network, const CapacityNetwork& instance,
                       const std::shared_ptr<const Solution>& solution) {
  const std::size_t pairs = routed_pair_count(instance);
  const Graph& graph = instance.graph;
  Report report{.summary = fmt::format("{}, {}, {}\n{}", counted_noun(graph.node_count(), "node"),
                                       counted_noun(graph.edge_count(), graph.directed() ? "arc" : "link"),
                                       counted_noun(pairs, "pair"), bounds_summary(*solution)),
                .answer = Json::object({{"ratio", solution->ratio},
                                        {"lower_bound", solution->lower_bound},
                                        {"gap", solution->gap()},
                                        {"pairs", pairs},
                                        {"iterations", solution->iterations}}),
                .ending = solution->ending};
  if (!solution->routing.empty()) {
    const std::size_t paths = path_count(solution->routing);
    report.summary += fmt::format("paths            {}, {:.1f} a pair\n", paths,
                                  static_cast<double>(paths) / static_cast<double>(solution->routing.size()));
    report.answer.set("paths", paths);
  }
  report.details = [&network, solution, saved = instance_json(call, network, instance)] {
    Json details = solution_json(network, *solution);
    details.set("instance", saved);
    return details;
  };
  report.table = [&network, solution] { return table_of_paths(network, solution->routing); };
  report.picture = [&network, instance, solution] { return routing_picture(network, instance, solution); };
  return report;
}

}  // namespace netdesign::oblivious::cli
