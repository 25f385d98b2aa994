/// @file
/// The main job: a design for a demand model, with a proven gap.
#pragma once

#include <optional>

#include "netdesign/robust/constrained_hubbing.hpp"
#include "netdesign/robust/lower_bound.hpp"
#include "netdesign/robust/provision.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// Settings of design().
struct DesignOptions {
  HubLimits limits;           ///< For tree demands only.
  bool simple_paths = false;  ///< For tree demands: also give each pair a simple path, with exact capacities.
  std::size_t samples = 16;   ///< For other models: how many random trees to try; at least 1.
};

/// Hubs, capacities and a bound on how much better any design could be.
struct Design {
  DemandTree tree;   ///< The model's own tree, or the best random tree that contains the model.
  Hubbing hubbing;   ///< Of `tree`.
  HubLimits limits;  ///< Those that `hubbing` meets: the ones asked for, or none if a stop came first.
  /// A simple path for each pair with exact capacities, never dearer than `hubbing`. It is there on request,
  /// and for every model that is not a tree; a stop may leave it out.
  std::optional<Provision> provision;
  bool follows_hubs = true;  ///< False if plain shortest paths were cheaper, and `provision` holds those.
  LowerBound lower_bound;    ///< It ignores the limits, so it holds with them too.
  Ending ending = Ending::finished;

  /// What to buy, by edge.
  [[nodiscard]] const std::vector<double>& capacity() const {
    return provision ? provision->capacity : hubbing.capacity;
  }
  /// The price of capacity().
  [[nodiscard]] double cost() const { return provision ? provision->cost : hubbing.cost; }
};

/// Designs by hierarchical hubbing (@cite olver2010): within a factor 8 of the optimum for tree demands,
/// optimal among single-path designs for the hose model, and within O(log k) in expectation otherwise.
///
/// The names of the nodes decide between equal costs, unless nodes times hubs exceed 2^24.
/// @throws InputError for demand that has no path, or limits that cannot be met.
[[nodiscard]] Design design(const CostNetwork& network, const DemandModel& model,
                            const DesignOptions& options = {}, const Control& control = {});

/// @}

}  // namespace netdesign::robust
