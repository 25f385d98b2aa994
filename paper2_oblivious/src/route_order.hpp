/// @file
/// The order and the direction in which a Routing keeps its routes.
#pragma once

#include <algorithm>

#include "netdesign/oblivious/routing.hpp"

namespace netdesign::oblivious {

[[nodiscard]] inline bool route_precedes(const Route& a, const Route& b) {
  return Pair{a.source, a.target} < Pair{b.source, b.target};
}

/// Makes a route of an undirected network run from its smaller node.
inline void turn_forwards(Route& route) {
  if (route.source < route.target) return;
  std::swap(route.source, route.target);
  for (PathFlow& path : route.paths) std::reverse(path.edges.begin(), path.edges.end());
}

}  // namespace netdesign::oblivious
