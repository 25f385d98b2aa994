#include <algorithm>

#include "netdesign/common/error.hpp"
#include "netdesign/common/shortest_paths.hpp"
#include "netdesign/oblivious/deploy.hpp"

namespace netdesign::oblivious {

//! [choose]
std::size_t choose_path(const Route& route, Random& random) {
  std::vector<double> shares;
  shares.reserve(route.paths.size());
  for (const PathFlow& path : route.paths) shares.push_back(std::max(path.amount, 0.0));
  if (std::none_of(shares.begin(), shares.end(), [](double share) { return share > 0; })) {
    throw InputError("the route has no path with a positive share");
  }
  return random.weighted(shares);
}
//! [choose]

PathStatistics path_statistics(const CapacityNetwork& network, const Routing& routing) {
  validate(network);
  if (routing.empty()) return {};
  std::vector<double> hop;
  for (const double capacity : network.capacity) hop.push_back(capacity > 0 ? 1 : infinity);
  PathStatistics result{.mean_stretch = 0};
  ShortestPathTree tree;
  for (const Route& route : routing) {
    if (std::max(route.source, route.target) >= network.graph.node_count()) {
      throw InputError("a route names a node that the network does not have");
    }
    if (tree.order.empty() || tree.order.front() != route.source) {
      tree = shortest_paths(network.graph, hop, route.source);
    }
    result.mean_paths += static_cast<double>(route.paths.size());
    result.most_paths = std::max(result.most_paths, route.paths.size());
    for (const PathFlow& path : route.paths) {
      const double stretch = static_cast<double>(path.edges.size()) / tree.distance[route.target];
      result.mean_stretch += path.amount * stretch;
      result.worst_stretch = std::max(result.worst_stretch, stretch);
    }
  }
  result.mean_paths /= static_cast<double>(routing.size());
  result.mean_stretch /= static_cast<double>(routing.size());
  return result;
}

}  // namespace netdesign::oblivious
