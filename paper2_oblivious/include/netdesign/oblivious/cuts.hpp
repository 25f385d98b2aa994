/// @file
/// The paper's infinite program BLP (section 3 of @cite azar2003), solved by cutting planes.
///
/// A master program on Clp holds the constraints that the separation oracle has returned so far, and the
/// paths that its prices have called for. Its value is a lower bound, and each routing that the oracle
/// examines gives an upper bound. The network is solved whole; the method is practical to about 12 nodes.
#pragma once

#include "netdesign/oblivious/variant.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// A routing with ratio / lower_bound - 1 at most `gap`. Each round solves a program for each link.
/// @throws InputError for an invalid network or gap, or if the method would not fit in memory.
[[nodiscard]] Solution solve_by_cuts(const CapacityNetwork& network, double gap, const Control& control = {});

/// The same for a variant.
/// @throws InputError also if the limits admit no demand, or leave a pair no path.
[[nodiscard]] VariantSolution solve_by_cuts(const CapacityNetwork& network, const Variant& variant,
                                            double gap, const Control& control = {});

/// @}

}  // namespace netdesign::oblivious
