/// @file
/// Saves and checks the witnesses of variants and evaluations. The checkers share no logic with the
/// solvers, and work to a relative 1e-7. The readers throw InputError with file and line.
#pragma once

#include "netdesign/common/network.hpp"
#include "netdesign/oblivious/evaluate.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// Checks the routing, its limits on paths, and that both bounds follow from the witnesses.
[[nodiscard]] Verification verify(const CapacityNetwork& network, const Variant& variant,
                                  const VariantSolution& solution);

/// Checks the routing, that the prices prove `ratio`, and that the worst demand reaches `attained`.
[[nodiscard]] Verification verify(const CapacityNetwork& network, const Variant& variant,
                                  const Routing& routing, const Evaluation& evaluation);

/// Reads `[{"edges": [[position, value], ...], "nodes": [[id, value], ...]}, ...]`; either key may be absent.
[[nodiscard]] std::vector<Resource> resources_from_json(const Network& network, const Json& list);

/// Reads `[{"pairs": [[source, target, coefficient], ...], "min": a, "max": b}, ...]`. A coefficient is 1 if
/// absent, one bound may be absent, and without `pairs` the sum is over `all_pairs`.
[[nodiscard]] std::vector<DemandLimit> limits_from_json(const Network& network, const Json& list,
                                                        const std::vector<Pair>& all_pairs);

/// An object with `resources`, `additive`, `limits`, `max_hops` and `max_stretch`.
[[nodiscard]] Json variant_json(const Network& network, const Variant& variant);
/// The inverse of variant_json().
[[nodiscard]] Variant variant_from_json(const Network& network, const Json& object);

/// A list of `{"resources", "limits"}`.
[[nodiscard]] Json prices_json(const std::vector<Prices>& prices);
/// The inverse of prices_json().
[[nodiscard]] std::vector<Prices> prices_from_json(const Json& list);

/// An object with `resource`, `weight`, `scale` and `flow`.
[[nodiscard]] Json scenario_json(const Network& network, const Scenario& scenario);
/// The inverse of scenario_json().
[[nodiscard]] Scenario scenario_from_json(const Network& network, const Json& object);

/// @}

}  // namespace netdesign::oblivious
