/// @file
/// The flow that selfish traffic settles into, and the flow that would be best for all.
///
/// A flow is an equilibrium (a Nash flow in @cite fotakis2009) if all traffic is on routes of least latency.
/// The relative gap measures the distance from that: total latency, over what it would be if everyone had
/// a shortest route at the present latencies, minus 1. The optimum is the equilibrium of the marginal costs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "netdesign/braess/instance.hpp"
#include "netdesign/common/control.hpp"
#include "netdesign/common/flows.hpp"

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// What a flow is meant to achieve.
enum class Objective : std::uint8_t {
  equilibrium,  ///< Nobody gains by changing route.
  optimum,      ///< Least total latency.
};

/// Settings of a traffic assignment.
struct AssignmentOptions {
  double gap = 1e-10;          ///< Finish at this relative gap. Rounding sets a floor near 1e-15.
  std::vector<EdgeId> closed;  ///< Solve the subnetwork without these edges; the others keep their ids.
  bool with_paths = true;      ///< Fill Assignment::paths.
};

/// A flow with its witness. Edge flows are unique only where latencies increase strictly.
struct Assignment {
  std::vector<double> flow;  ///< By edge. The flow of each origin has no cycle, unless a stop came first.
  /// By demand: simple paths that carry it, and that add up to `flow`. Empty if they were not asked
  /// for, or if a stop left no time to list them.
  std::vector<std::vector<PathFlow>> paths;
  double total_latency = 0;  ///< C(f), in true latencies for the optimum too.
  double beckmann = 0;       ///< Beckmann's potential of `flow`.
  /// In marginal costs for the optimum. After a stop it may be an upper bound.
  double relative_gap = 0;
  /// No flow has a lower potential (equilibrium) or total latency (optimum).
  double lower_bound = 0;
  /// Demand that is not in `flow`: 0, unless a stop came before every origin had its first routes.
  double unrouted = 0;
  std::size_t iterations = 0;  ///< Rounds of shortest paths from every origin.
  Ending ending = Ending::finished;
};

/// The equilibrium of `instance`.
///
/// Each origin's flow is a tree plus a few edges, and each of those closes a cycle of two alternative
/// segments. Cycles are pooled over the origins and balanced together by Newton steps. A round costs about
/// O(origins (n + m)), and road networks need some ten rounds; memory is O(origins n).
/// @throws InputError for an invalid instance, a demand with no route, or too little memory.
[[nodiscard]] Assignment equilibrium(const Instance& instance, const AssignmentOptions& options = {},
                                     const Control& control = {});

/// The flow of least total latency, at the cost and with the errors of equilibrium().
[[nodiscard]] Assignment optimum(const Instance& instance, const AssignmentOptions& options = {},
                                 const Control& control = {});

/// Selfish and optimal routing side by side.
struct Anarchy {
  Assignment equilibrium;
  Assignment optimum;
  double price = 1;  ///< The ratio of their total latencies; 1 if both are 0, NaN if demand is unrouted.
  Ending ending = Ending::finished;
};

/// The price of anarchy, rho in @cite fotakis2009.
[[nodiscard]] Anarchy price_of_anarchy(const Instance& instance, const AssignmentOptions& options = {},
                                       const Control& control = {});

/// @}

}  // namespace netdesign::braess
