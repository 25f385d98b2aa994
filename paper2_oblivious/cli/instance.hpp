/// @file
/// The arguments that turn a file into an instance. `network` is Call::network().
#pragma once

#include <initializer_list>
#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/oblivious/saved.hpp"

namespace netdesign::oblivious::cli {

[[nodiscard]] Argument capacity_argument();
[[nodiscard]] Argument gap_argument();
[[nodiscard]] Argument result_argument();

/// NETWORK, `--capacity`, `--terminals` and `--pairs`.
[[nodiscard]] std::vector<Argument> instance_arguments();

[[nodiscard]] std::vector<Argument> joined(std::initializer_list<std::vector<Argument>> lists);

/// The number of routed pairs; `notices` says how many others have no path.
std::size_t count_routed_pairs(const CapacityNetwork& instance, Notices& notices);

/// Reads the arguments, and announces what was assumed and how many pairs have no path.
[[nodiscard]] CapacityNetwork read_instance(Call& call, const Network& network);

/// The same, taking what the user does not type from a saved result.
[[nodiscard]] CapacityNetwork saved_instance(Call& call, const Network& network, const SavedResult& saved);

/// Refuses, by file and line, a capacity that only the plain `solve` can work with.
void require_moderate_units(const Network& network, const CapacityNetwork& instance);

/// The argument RESULT.
[[nodiscard]] SavedResult saved_result(Call& call);

/// The Report of a run that has no result, since it was stopped before `what`.
[[nodiscard]] Report stopped_report(const Call& call, const std::string& what);

}  // namespace netdesign::oblivious::cli
