/// @file
/// Checks of an assignment that share no logic with the solver: sums, and plain Dijkstra.
#pragma once

#include <span>
#include <vector>

#include "netdesign/braess/equilibrium.hpp"
#include "netdesign/braess/scan.hpp"
#include "netdesign/common/error.hpp"

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// The relative gap of the edge flows `flow`, from one shortest-path run per origin. It says how good the
/// flow is only if the flow serves the demands. NaN if the Control stops it.
[[nodiscard]] double relative_gap(const Instance& instance, std::span<const double> flow, Objective objective,
                                  std::span<const EdgeId> closed = {}, const Control& control = {});

/// Checks that the paths serve every demand, avoid zones and closed edges and add up to the edge flows; that
/// the totals and the lower bound are those of these flows; and that the gap is no larger than stated and,
/// if the assignment says it finished, than `options.gap`. Sums may be off by 1e-12 of their size, and the
/// gap by 1e-13. A check that the Control stops reports that as a fault.
[[nodiscard]] Verification verify_assignment(const Instance& instance, const Assignment& assignment,
                                             Objective objective, const AssignmentOptions& options = {},
                                             const Control& control = {});

/// Checks edge flows that come without paths, as published solutions do: they balance the demands at every
/// node and pass through no zone, to `gap` times the total demand, and their relative gap is within `gap`
/// of 0. With several origins and destinations this is necessary but not sufficient, since edge flows do
/// not show whose traffic they carry.
[[nodiscard]] Verification verify_edge_flows(const Instance& instance, std::span<const double> flow,
                                             Objective objective, double gap, const Control& control = {});

/// Checks that the equilibrium has the total latency `base_total`, that each closure leaves the total and
/// the saving that it states, to within its noise, and that one said to help does. With `cumulative`, each is
/// on top of those before it. Closures carry no witness, so each equilibrium is solved afresh, without a
/// warm start, and accepted only by verify_assignment().
[[nodiscard]] Verification verify_closures(const Instance& instance, double base_total,
                                           std::span<const Closure> closures, bool cumulative,
                                           const Control& control = {});

/// @}

}  // namespace netdesign::braess
