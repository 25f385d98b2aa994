/// @file
/// How the commands show capacities and bounds.
#pragma once

#include <string>
#include <vector>

#include "netdesign/robust/provision.hpp"
#include "problem.hpp"

namespace netdesign::robust::cli {

/// One row for each edge in use: its ends, unit cost, capacity and cost.
[[nodiscard]] Table capacity_table(const Problem& problem, const std::vector<double>& capacity);

/// The line of a summary that says how many links are used.
[[nodiscard]] std::string links_line(const std::vector<double>& capacity);

/// cost / bound - 1; 0 if they agree up to rounding, and infinite if only the bound is 0.
[[nodiscard]] double relative_gap(double cost, double bound);

/// The line of a summary that gives the bound, and how far above it the cost is.
[[nodiscard]] std::string bound_line(double cost, double bound);

/// Adds the members of `more` to `object`.
[[nodiscard]] Json joined(Json object, const Json& more);

}  // namespace netdesign::robust::cli
