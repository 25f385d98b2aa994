#include "netdesign/oblivious/routing.hpp"

#include <algorithm>

#include "netdesign/common/error.hpp"

namespace netdesign::oblivious {

const Route* find_route(const Graph& graph, const Routing& routing, NodeId source, NodeId target) {
  if (!graph.directed() && target < source) std::swap(source, target);
  const auto found = std::partition_point(routing.begin(), routing.end(), [&](const Route& route) {
    return Pair{route.source, route.target} < Pair{source, target};
  });
  return found != routing.end() && found->source == source && found->target == target ? &*found : nullptr;
}

std::vector<double> edge_shares(const Graph& graph, const Route& route) {
  std::vector<double> shares(graph.edge_count(), 0);
  for (const PathFlow& path : route.paths) {
    for (const EdgeId edge : path.edges) {
      if (edge >= shares.size()) throw InputError("a path has an edge that the network does not have");
      shares[edge] += path.amount;
    }
  }
  return shares;
}

std::size_t path_count(const Routing& routing) {
  std::size_t count = 0;
  for (const Route& route : routing) count += route.paths.size();
  return count;
}

}  // namespace netdesign::oblivious
