/// @file
/// Closures as text, tables and pictures.
#pragma once

#include <span>
#include <string>

#include "instance_arguments.hpp"
#include "netdesign/braess/scan.hpp"

namespace netdesign::braess::cli {

[[nodiscard]] std::string scan_summary(const Network& network, const Scan& scan);
[[nodiscard]] std::string greedy_summary(const Network& network, const GreedyClosures& greedy);
/// The ranked closures; `steps`, if any, add a column with the step at which an edge was closed.
[[nodiscard]] Table scan_table(const Network& network, const Scan& scan, std::span<const Closure> steps);
[[nodiscard]] Picture scan_picture(const Instance& instance, const Scan& scan,
                                   std::span<const Closure> steps);

}  // namespace netdesign::braess::cli
