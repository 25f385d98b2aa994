/// @file
/// The flags of section 9.
#pragma once

#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/oblivious/variant.hpp"

namespace netdesign::oblivious::cli {

/// The flags that say what congestion is and which demands occur.
[[nodiscard]] std::vector<Argument> variant_arguments();

/// `--max-hops` and `--max-stretch`.
[[nodiscard]] std::vector<Argument> path_length_arguments();

/// Whether those flags ask for more than solve() can do.
[[nodiscard]] bool has_variant(const Call& call);

/// Reads the flags, and announces what was assumed.
[[nodiscard]] Variant read_variant(Call& call, const Network& network, const CapacityNetwork& instance);

}  // namespace netdesign::oblivious::cli
