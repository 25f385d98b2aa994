/// @file
/// Checkers. They read the demand model itself, share no logic with the solvers, solve no linear program,
/// and accept any ids and sizes. Numbers must agree to one part in 1e7. A stop counts as a fault.
#pragma once

#include "netdesign/robust/constrained_hubbing.hpp"
#include "netdesign/robust/lower_bound.hpp"
#include "netdesign/robust/provision.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// Checks that the routes join the places, that the capacities cover them at the stated cost, and that the
/// limits hold. Then every tree demand fits. That no other hubbing is cheaper is not checked.
[[nodiscard]] Verification verify_hubbing(const CostNetwork& network, const DemandTree& tree,
                                          const Hubbing& hubbing, const HubLimits& limits = {},
                                          const Control& control = {});

/// Checks that the matrix is feasible, and costs at least the bound to route.
[[nodiscard]] Verification verify_lower_bound(const CostNetwork& network, const DemandModel& model,
                                              const LowerBound& bound, const Control& control = {});

/// Checks that every pair is routed, that the prices prove each capacity enough, that a feasible matrix
/// fills it (unless the run was stopped), and that the cost adds up.
[[nodiscard]] Verification verify_provision(const CostNetwork& network, const DemandModel& model,
                                            const Provision& provision, const Control& control = {});

/// @}

}  // namespace netdesign::robust
