/// @file
/// What the experiments of several claims share.
#pragma once

#include <string>
#include <vector>

#include "families.hpp"
#include "netdesign/app/claim.hpp"

namespace netdesign::braess::claims {

/// Adds `row`, or merges it with the row of the same instance and quantity, keeping the one nearer to failing.
void keep_worst(Evidence& evidence, Observation row);

/// A row that counts the trials in which `holds` was false, and allows none.
void count_failures(Evidence& evidence, const std::string& instance, const std::string& quantity, double size,
                    bool holds);

/// `instance` with only the edges that are not in `removed`.
[[nodiscard]] LinearInstance without_edges(const LinearInstance& instance,
                                           const std::vector<EdgeId>& removed);

/// Every simple path from `source` to `target` along the edges that carry flow.
[[nodiscard]] std::vector<Path> routes_along(const Graph& graph, const std::vector<double>& flow,
                                             NodeId source, NodeId target);

[[nodiscard]] std::vector<double> values_of(const std::vector<Fraction>& fractions);

}  // namespace netdesign::braess::claims
