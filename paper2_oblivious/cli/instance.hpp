/// @file
/// The arguments that turn a file into an instance, and what all commands say about a routing.
#pragma once

#include <memory>
#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/oblivious/solution.hpp"

namespace netdesign::oblivious::cli {

/// `--capacity`.
[[nodiscard]] Argument capacity_argument();

/// `--gap`.
[[nodiscard]] Argument gap_argument();

/// NETWORK, `--capacity`, `--terminals` and `--pairs`, followed by `more`.
[[nodiscard]] std::vector<Argument> instance_arguments(const std::vector<Argument>& more = {});

/// The number of routed pairs; `notices` says how many others have no path.
std::size_t count_routed_pairs(const CapacityNetwork& instance, Notices& notices);

/// Reads them, and announces what was assumed and how many pairs have no path. `network` is Call::network().
[[nodiscard]] CapacityNetwork read_instance(Call& call, const Network& network);

/// The same for `verify`: what the user does not type is taken from the member `instance` of `saved`.
[[nodiscard]] CapacityNetwork read_instance(Call& call, const Network& network, const Json& saved);

/// The member `instance` of a saved result: the choice of capacities, and the pairs if they are limited.
[[nodiscard]] Json instance_json(const Call& call, const Network& network, const CapacityNetwork& instance);

/// The Report of `solve`: bounds, saved routes and witnesses, the table of paths, and the picture.
[[nodiscard]] Report solution_report(const Call& call, const Network& network,
                                     const CapacityNetwork& instance,
                                     const std::shared_ptr<const Solution>& solution);

}  // namespace netdesign::oblivious::cli
