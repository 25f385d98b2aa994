/// @file
/// What the baseline routings share.
#pragma once

#include <functional>
#include <vector>

#include "netdesign/common/control.hpp"
#include "netdesign/oblivious/routing.hpp"

namespace netdesign::oblivious::baselines {

/// A route for each of `pairs` from the paths that `paths_of` returns: equal ones are joined, and the amounts
/// scaled to sum to 1. Empty if stopped. `paths_of` is called from several threads.
/// @throws InputError if a sample of the routes shows that all would not fit in memory.
[[nodiscard]] Routing route_each(const std::vector<Pair>& pairs,
                                 const std::function<std::vector<PathFlow>(const Pair&)>& paths_of,
                                 const Control& control);

/// Refuses a network for which `bytes` for every two nodes would not fit in memory.
void require_square_memory(const Graph& graph, double bytes);

}  // namespace netdesign::oblivious::baselines
