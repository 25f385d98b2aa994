/// @file
/// Routings and solutions as JSON, with the node ids and edge positions of the input file.
///
/// The arrays that the writers return are produced while they are written: they refer to the arguments,
/// which must outlive them. The readers throw InputError, with file and line, for anything malformed.
#pragma once

#include <string>

#include "netdesign/common/network.hpp"
#include "netdesign/oblivious/solution.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// The `routes` of a saved result: `{"source", "target", "paths": [{"share", "nodes", "edges"}]}` each.
[[nodiscard]] Json routing_json(const Network& network, const Routing& routing);

/// An object with `ratio`, `lower_bound`, `routes`, and the witnesses `metrics` and `demands`.
[[nodiscard]] Json solution_json(const Network& network, const Solution& solution);

/// A saved result.
struct SavedSolution {
  /// Routes are sorted, and in an undirected network turned to run from the smaller node, unless the pair
  /// has a route for each direction. Witnesses that the file lacks are empty. Nothing is verified.
  Solution solution;
  Json rest;  ///< The file's other members, among them `format` and `version`.
  /// Paths whose `nodes` are not those that their `edges` visit.
  Verification consistency;
};

/// Reads any JSON object with `routes`, piece by piece. A path may give `edges`, `nodes`, or both; with
/// `nodes` alone, no step may have a choice of parallel edges.
[[nodiscard]] SavedSolution read_solution(const std::string& path, const Network& network);

/// @}

}  // namespace netdesign::oblivious
