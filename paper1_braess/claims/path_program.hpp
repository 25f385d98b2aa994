/// @file
/// The reference for Theorem 5 and Remark 1: the paper's (QP), with an equation for every route.
#pragma once

#include <string>

#include "netdesign/app/claim.hpp"
#include "netdesign/braess/modification.hpp"

namespace netdesign::braess::claims {

/// The least distance that makes every route along `flow` take `latency`, by Dykstra's alternating
/// projections onto the routes' equations and onto the non-negative coefficients. For small instances.
[[nodiscard]] double path_program_distance(const Instance& instance, const std::vector<double>& flow,
                                           std::size_t degree, double latency);

/// Rows that compare `result` with that distance, and with the equilibrium of the changed instance.
void observe_modification(Evidence& evidence, const std::string& name, double size, const Instance& instance,
                          const Modification& result, double latency);

}  // namespace netdesign::braess::claims
