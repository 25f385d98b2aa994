/// @file
/// The flags of section 9 and of deployable output, and what `solve`, `compare` and `verify` do with them.
#pragma once

#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/oblivious/saved.hpp"
#include "netdesign/oblivious/solve_variant.hpp"

namespace netdesign::oblivious::cli {

/// The flags that say what congestion is and which demands occur.
[[nodiscard]] std::vector<Argument> variant_arguments();

/// Those, the limits on a path's length, `--max-paths` and `--slack`.
[[nodiscard]] std::vector<Argument> design_arguments();

/// Whether the flags ask for more than solve() can do, so that variant_report() must answer.
[[nodiscard]] bool has_variant(const Call& call);

/// Reads the flags, and announces what was assumed.
[[nodiscard]] Variant read_variant(Call& call, const Network& network, const CapacityNetwork& instance);

/// Shortens the paths of a solution with witnesses, as far as `--slack` allows, and applies `--max-paths`.
[[nodiscard]] Solution deployable(const Call& call, const CapacityNetwork& instance, Solution solution,
                                  double gap);

/// The same for a variant.
[[nodiscard]] VariantSolution deployable(const Call& call, const CapacityNetwork& instance,
                                         const Variant& variant, VariantSolution solution, double gap);

/// The whole of `solve` where has_variant() holds. The saved result has the member `variant`.
[[nodiscard]] Report variant_report(Call& call, const Network& network, const CapacityNetwork& instance,
                                    const SolveOptions& options);

/// The whole of `verify` for a saved result with the member `variant`: from `solve` or from `evaluate`.
[[nodiscard]] Report variant_verification(const Network& network, const CapacityNetwork& instance,
                                          const SavedSolution& saved);

}  // namespace netdesign::oblivious::cli
