#include "evidence.hpp"

#include <algorithm>

namespace netdesign::braess::claims {
namespace {

Observation* matching_row(Evidence& evidence, const std::string& instance, const std::string& quantity) {
  const auto found = std::find_if(evidence.rows.begin(), evidence.rows.end(), [&](const Observation& row) {
    return row.instance == instance && row.quantity == quantity;
  });
  return found == evidence.rows.end() ? nullptr : &*found;
}

}  // namespace

void keep_worst(Evidence& evidence, Observation row) {
  Observation* kept = matching_row(evidence, row.instance, row.quantity);
  if (kept == nullptr) {
    evidence.rows.push_back(std::move(row));
    return;
  }
  row.trials = ++kept->trials;
  if (kept->holds() && !(row.slack() >= kept->slack())) *kept = std::move(row);
}

void count_failures(Evidence& evidence, const std::string& instance, const std::string& quantity, double size,
                    bool holds) {
  Observation* row = matching_row(evidence, instance, quantity);
  if (row == nullptr) {
    row = &evidence.rows.emplace_back(Observation{
        .instance = instance, .quantity = quantity, .size = size, .relation = Relation::equal, .trials = 0});
  }
  ++row->trials;
  row->measured += holds ? 0 : 1;
}

LinearInstance without_edges(const LinearInstance& instance, const std::vector<EdgeId>& removed) {
  LinearInstance smaller = instance;
  smaller.latencies.clear();
  std::vector<Edge> edges;
  for (const EdgeId e : instance.graph.edges()) {
    if (std::find(removed.begin(), removed.end(), e) != removed.end()) continue;
    edges.push_back(instance.graph.edge_list()[e]);
    smaller.latencies.push_back(instance.latencies[e]);
  }
  smaller.graph = Graph(instance.graph.node_count(), edges, Direction::directed);
  return smaller;
}

std::vector<Path> routes_along(const Graph& graph, const std::vector<double>& flow, NodeId source,
                               NodeId target) {
  std::vector<Path> routes;
  for (std::vector<Path> open(1); !open.empty();) {
    const Path path = std::move(open.back());
    open.pop_back();
    const std::vector<NodeId> visited = path_nodes(graph, path, source);
    if (visited.back() == target) {
      routes.push_back(path);
      continue;
    }
    for (const auto& [next, e] : graph.out(visited.back())) {
      if (flow[e] > 0 && std::find(visited.begin(), visited.end(), next) == visited.end()) {
        open.emplace_back(path).push_back(e);
      }
    }
  }
  return routes;
}

std::vector<double> values_of(const std::vector<Fraction>& fractions) {
  std::vector<double> values;
  values.reserve(fractions.size());
  for (const Fraction& fraction : fractions) values.push_back(fraction.value());
  return values;
}

}  // namespace netdesign::braess::claims
