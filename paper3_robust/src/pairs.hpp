/// @file
/// Small tools for matrices in the form of undirected().
#pragma once

#include <optional>
#include <vector>

#include "netdesign/robust/cost_network.hpp"

namespace netdesign::robust {

inline constexpr auto pair_before = [](const Demand& a, const Demand& b) {
  return a.source == b.source ? a.target < b.target : a.source < b.source;
};

/// The position of the pair, in either order, in the sorted matrix.
[[nodiscard]] std::optional<std::size_t> find_pair(const Demands& sorted, NodeId a, NodeId b);

/// The sum of weight times demand; `weights` is sorted.
[[nodiscard]] double weighted_load(const Demands& weights, const Demands& matrix);

[[nodiscard]] double largest_amount(const Demands& matrix);

/// The positions of the entries, one list for each source.
[[nodiscard]] std::vector<std::vector<std::size_t>> group_by_source(const Demands& pairs);

/// @throws InputError, naming the pair, if the network is not valid or has no path between some pair.
void require_routable(const CostNetwork& network, const Demands& pairs);

/// How many threads `tasks` tasks can keep busy; at least 1.
[[nodiscard]] std::size_t worker_count(const Control& control, std::size_t tasks);

}  // namespace netdesign::robust
