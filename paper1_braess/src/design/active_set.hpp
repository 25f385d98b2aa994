/// @file
/// The exact equilibrium of a linear problem, by an active-set method.
#pragma once

#include <cstddef>
#include <vector>

#include "design/problem.hpp"

namespace netdesign::braess::design {

/// A flow that is conserved exactly, even after a stop.
struct SettledFlow {
  Rationals flow;
  bool exact = true;  ///< Otherwise an equilibrium only to a relative gap of 1e-9.
  std::size_t systems = 0;
  Ending ending = Ending::finished;
};

/// The equilibrium, starting from any acyclic `guess` that reaches the target.
[[nodiscard]] SettledFlow settle_from(const Problem& problem, const std::vector<double>& guess,
                                      const Control& control);

/// The equilibrium, starting from the one in floating point. That is returned as it is if it has converged
/// and uses more than `exact_edges` edges. The open edges must hold a route.
[[nodiscard]] SettledFlow settle(const Problem& problem, std::size_t exact_edges, const Control& control);

}  // namespace netdesign::braess::design
