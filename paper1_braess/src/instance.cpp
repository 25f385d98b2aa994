#include "netdesign/braess/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace netdesign::braess {
namespace {

bool is_amount(double value) { return std::isfinite(value) && value >= 0; }

bool is_valid(const Latency& latency) {
  return std::all_of(latency.coefficients.begin(), latency.coefficients.end(), is_amount) &&
         is_amount(latency.delay) && is_amount(latency.power) && is_amount(latency.capacity) &&
         latency.capacity > 0;
}

/// Marks, in bit i of each node's word, whether a route leads there from origins[i].
std::vector<std::uint64_t> reached_from_each(const Instance& instance, const std::vector<bool>& closed,
                                             std::span<const NodeId> origins) {
  const Graph& graph = instance.graph;
  std::vector<std::uint64_t> reached(graph.node_count());
  std::vector<bool> waiting(graph.node_count());
  std::vector<NodeId> wave;
  const auto spread = [&](NodeId node, std::uint64_t bits) {
    for (const Arc arc : graph.out(node)) {
      if (closed[arc.edge] || (bits & ~reached[arc.neighbour]) == 0) continue;
      reached[arc.neighbour] |= bits;
      if (waiting[arc.neighbour] || instance.is_zone(arc.neighbour)) continue;
      waiting[arc.neighbour] = true;
      wave.push_back(arc.neighbour);
    }
  };
  for (std::size_t i = 0; i < origins.size(); ++i) spread(origins[i], std::uint64_t{1} << i);
  while (!wave.empty()) {
    for (const NodeId node : std::exchange(wave, {})) {
      waiting[node] = false;
      spread(node, reached[node]);
    }
  }
  return reached;
}

}  // namespace

void validate(const Instance& instance) {
  const Graph& graph = instance.graph;
  if (!graph.directed() && graph.edge_count() > 0) throw InputError("traffic needs a directed graph");
  if (instance.latencies.size() != graph.edge_count()) {
    throw InputError(fmt::format("{} latencies for {} edges", instance.latencies.size(), graph.edge_count()));
  }
  if (!instance.zones.empty() && instance.zones.size() != graph.node_count()) {
    throw InputError(fmt::format("{} zone flags for {} nodes", instance.zones.size(), graph.node_count()));
  }
  for (const EdgeId edge : graph.edges()) {
    if (is_valid(instance.latencies[edge])) continue;
    throw InputError(fmt::format(
        "the latency of edge {} needs finite, non-negative numbers and a positive capacity", edge.index()));
  }
  for (std::size_t i = 0; i < instance.demands.size(); ++i) {
    const Demand& demand = instance.demands[i];
    if (std::max(demand.source.index(), demand.target.index()) >= graph.node_count()) {
      throw InputError(fmt::format("demand {} names an unknown node", i));
    }
    if (!is_amount(demand.amount)) throw InputError(fmt::format("demand {} is negative or not finite", i));
  }
}

std::optional<std::size_t> first_unroutable(const Instance& instance, std::span<const EdgeId> closed) {
  constexpr std::size_t batch = 64;
  std::vector<bool> is_closed(instance.graph.edge_count());
  for (const EdgeId edge : closed) is_closed.at(edge) = true;

  std::vector<NodeId> origins;
  std::vector<std::size_t> rank(instance.graph.node_count(), SIZE_MAX);
  std::vector<std::vector<std::size_t>> batches;
  for (std::size_t i = 0; i < instance.demands.size(); ++i) {
    const Demand& demand = instance.demands[i];
    if (demand.amount == 0 || demand.source == demand.target) continue;
    if (rank[demand.source] == SIZE_MAX) {
      if (origins.size() % batch == 0) batches.emplace_back();
      rank[demand.source] = origins.size();
      origins.push_back(demand.source);
    }
    batches[rank[demand.source] / batch].push_back(i);
  }

  std::optional<std::size_t> first;
  for (std::size_t b = 0; b < batches.size(); ++b) {
    const auto some = std::span(origins).subspan(b * batch, std::min(batch, origins.size() - b * batch));
    const std::vector<std::uint64_t> reached = reached_from_each(instance, is_closed, some);
    for (const std::size_t i : batches[b]) {
      const Demand& demand = instance.demands[i];
      if ((reached[demand.target] >> (rank[demand.source] % batch) & 1) == 0) {
        first = std::min(i, first.value_or(i));
      }
    }
  }
  return first;
}

std::vector<double> edge_latencies(const Instance& instance, std::span<const double> flow) {
  std::vector<double> latencies(flow.size());
  for (const EdgeId edge : instance.graph.edges()) latencies[edge] = instance.latencies[edge](flow[edge]);
  return latencies;
}

double total_latency(const Instance& instance, std::span<const double> flow) {
  long double total = 0;
  for (const EdgeId edge : instance.graph.edges()) total += flow[edge] * instance.latencies[edge](flow[edge]);
  return static_cast<double>(total);
}

double beckmann(const Instance& instance, std::span<const double> flow) {
  long double total = 0;
  for (const EdgeId edge : instance.graph.edges()) total += instance.latencies[edge].integral(flow[edge]);
  return static_cast<double>(total);
}

}  // namespace netdesign::braess
