/// @file
/// Small dense quadratic programs with bounds.
#pragma once

#include <vector>

namespace netdesign::braess::assignment {

/// Maximise gain . x - x . hessian x / 2 over lowest <= x <= highest, a box that contains 0. The Hessian is
/// positive semidefinite with a positive diagonal.
struct BoxProgram {
  std::vector<double> hessian;  ///< Row after row.
  std::vector<double> gain;
  std::vector<double> lowest;
  std::vector<double> highest;
};

/// Heads from 0 for the unconstrained maximum, and fixes for good each unknown that meets its bound on the
/// way. The result is never worse than 0, and is optimal if no fixed unknown would rather come back. O(k^3).
[[nodiscard]] std::vector<double> climb_in_box(const BoxProgram& program);

}  // namespace netdesign::braess::assignment
