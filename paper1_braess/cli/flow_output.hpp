/// @file
/// A flow as a table, a picture and a summary.
#pragma once

#include <span>
#include <string>

#include "netdesign/braess/equilibrium.hpp"
#include "netdesign/common/output.hpp"
#include "netdesign/common/picture.hpp"

namespace netdesign::braess::cli {

/// A row for each edge, with its position and ends.
[[nodiscard]] Table edge_table(const Network& network);
void add_column(Table& table, const std::string& name, std::span<const double> values);

/// Widths by flow; colours by flow over capacity on roads, else by latency.
[[nodiscard]] View flow_view(const std::string& name, const Instance& instance,
                             const std::vector<double>& flow);

/// A line that says what is missing from a flow that was stopped early; otherwise empty.
[[nodiscard]] std::string unrouted_line(const Assignment& assignment);
/// A notice if a stop kept the paths that were asked for from being listed; otherwise none.
[[nodiscard]] Notices missing_paths(const Instance& instance, const AssignmentOptions& options,
                                    const Assignment& assignment);

}  // namespace netdesign::braess::cli
