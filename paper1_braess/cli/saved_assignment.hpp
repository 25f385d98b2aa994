/// @file
/// Assignments and closures in JSON results, written and read back. A result with two assignments gives the
/// keys of each a prefix.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "instance_arguments.hpp"
#include "netdesign/braess/scan.hpp"

namespace netdesign::braess::cli {

/// Whether --out names a JSON file, the only output that needs paths.
[[nodiscard]] bool saves_witness(const Call& call);

/// What was asked: the gap, the two factors, and whether the traffic was the network's own.
[[nodiscard]] Json problem_json(const Call& call);

void add_totals(Json& result, const std::string& prefix, const Assignment& assignment);
void add_witness(Json& result, const std::string& prefix, const Loaded& loaded,
                 const std::shared_ptr<const Assignment>& assignment);
/// The demands alone, as routes without paths.
void add_demands(Json& result, const Loaded& loaded);

[[nodiscard]] Json closure_json(const Network& network, const Closure& closure);
[[nodiscard]] Closure read_closure(const Json& row);

/// A demand and its paths.
struct SavedRoute {
  Demand demand;
  std::vector<PathFlow> paths;
};

/// A parsed result, with its long lists of routes kept compactly beside it.
struct SavedResult {
  Json json;
  std::map<std::string, std::vector<SavedRoute>, std::less<>> routes;  ///< By key.
};

[[nodiscard]] SavedResult parse_result(std::string_view text, const std::string& file,
                                       const Network& network);

/// The instance that a result answers. What the command line states takes precedence over the result.
[[nodiscard]] Instance saved_instance(Call& call, const Network& network, const SavedResult& saved);

/// Moves an assignment out of `saved`, matching its routes to the demands of `instance` by their ends.
[[nodiscard]] Assignment take_assignment(SavedResult& saved, const std::string& prefix,
                                         const Instance& instance);

}  // namespace netdesign::braess::cli
