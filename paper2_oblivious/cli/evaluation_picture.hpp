/// @file
/// The picture of `evaluate` and `route`.
#pragma once

#include <string>
#include <vector>

#include "netdesign/common/picture.hpp"
#include "netdesign/oblivious/routing.hpp"

namespace netdesign::oblivious::cli {

/// A demand, the utilisation that it causes under `routing`, and `worst` singled out.
[[nodiscard]] View demand_view(const CapacityNetwork& instance, const Routing& routing, const Demands& demands,
                               const std::string& name, const Highlight& worst);

/// The shares of one route on its links.
[[nodiscard]] View route_view(const Network& network, const Route& route);

/// Views of the routes, those of `first` before the rest, and no more than a page can hold.
[[nodiscard]] std::vector<View> route_views(const Network& network, const Routing& routing, Demands first);

/// The route that traffic from `source` to `target` takes, in that direction; no paths if there is none.
[[nodiscard]] Route route_between(const Graph& graph, const Routing& routing, NodeId source, NodeId target);

}  // namespace netdesign::oblivious::cli
