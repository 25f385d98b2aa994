/// @file
/// What `solve --plot` draws.
#pragma once

#include <memory>
#include <span>

#include "netdesign/common/picture.hpp"
#include "netdesign/oblivious/solution.hpp"

namespace netdesign::oblivious::cli {

/// The shares of one route on its links.
[[nodiscard]] View pair_view(const Network& network, const Route& route);

/// The paths of the pair with the longest route, the one of `demands` that weighs most in the lower bound, the
/// load of equal traffic between all pairs, and a view for each pair. `network` must outlive the picture.
[[nodiscard]] Picture routing_picture(const Network& network, const CapacityNetwork& instance,
                                      const std::shared_ptr<const Routing>& shared, double ratio,
                                      std::span<const LinkDemand> demands);

}  // namespace netdesign::oblivious::cli
