/// @file
/// BLP with some of its constraints and some of its paths.
///
///     minimise z  such that  the shares of each pair's paths sum to 1,
///                            the congestion of resource k under demand D is at most z, for each cut (k, D).
///
/// Weights y on the cuts that sum to 1 give a lower bound whether or not they are optimal: the weighted
/// congestion falls apart by pair, and each pair pays at least for its cheapest path.
#pragma once

#include <cstdint>
#include <vector>

#include "separation/worst_case.hpp"

namespace netdesign::oblivious::separation {

/// Whether the master may add paths, or must keep to those that it was given.
enum class Paths : std::uint8_t { generated, fixed };

/// A routing as a share for each of the master's paths; paths beyond its end have none.
using Shares = std::vector<double>;

class Master {
 public:
  /// Starts with the paths of `start`, which has one route for each pair of the model, in order.
  Master(const Model& model, const Routing& start, Paths paths);

  void add_cut(std::size_t resource, const FeasibleDemand& demand);
  /// Re-solves from the last basis, and then adds the paths that its prices call for. False if stopped.
  [[nodiscard]] bool solve(const Control& control);
  /// Forgets the cuts that have long been slack.
  void drop_idle_cuts();

  /// The last solution; at first, the starting routing.
  [[nodiscard]] const Shares& shares() const { return shares_; }
  [[nodiscard]] double objective() const { return objective_; }
  /// Whether the last solve added paths, so that its objective may still fall.
  [[nodiscard]] bool grew() const { return grew_; }
  /// The best bound so far, on all routings that the master may form, and its witness.
  [[nodiscard]] double lower_bound() const { return lower_bound_; }
  [[nodiscard]] const std::vector<Scenario>& scenarios() const { return scenarios_; }

  [[nodiscard]] Loads loads(const Shares& shares) const;
  [[nodiscard]] Routing routing(const Shares& shares) const;

 private:
  struct Column {
    Path path;
    Sparse usage;
    double size;  ///< The share for a unit of the variable: small for a thin path.
  };
  struct Cut {
    std::size_t resource;
    FeasibleDemand demand;
    int idle;  ///< Solves since it last had a price.
  };

  bool add_path(std::size_t pair, const Path& path);
  void price_paths(const LpSolution& solution, const Control& control);

  const Model* model_;
  Paths paths_;
  Simplex simplex_;
  std::vector<Column> columns_;  ///< Variable 0 is z, so column c is variable c + 1.
  std::vector<std::vector<std::size_t>> columns_of_;
  std::vector<Cut> cuts_;  ///< Their rows follow those of the pairs.
  std::vector<std::vector<std::size_t>> cuts_of_;  ///< By resource.
  Shares shares_;
  double objective_ = 0;
  bool grew_ = false;
  double lower_bound_ = 1;
  std::vector<Scenario> scenarios_;
};

/// Each pair's shortest path within its hop limit, if every resource costs 1.
[[nodiscard]] Routing first_routing(const Model& model);

}  // namespace netdesign::oblivious::separation
