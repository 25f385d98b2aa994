/// @file
/// Models and results as JSON. Nodes are written by their ids in `network`, and edges by position.
/// The writers return values for writing only, which must not outlive `network`. The readers take parsed
/// text, and throw InputError, with file and line, for anything malformed.
#pragma once

#include "netdesign/common/json.hpp"
#include "netdesign/robust/constrained_hubbing.hpp"
#include "netdesign/robust/lower_bound.hpp"
#include "netdesign/robust/provision.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// A list of `source`, `target` and `demand`.
[[nodiscard]] Json matrix_json(const Network& network, const Demands& matrix);

/// An object whose `kind` is tree, asymmetric-hose, buy-at-bulk, matrices or inequalities.
[[nodiscard]] Json model_json(const Network& network, const DemandModel& model);
/// The inverse of model_json(), and the format of universe files.
[[nodiscard]] DemandModel model_from_json(const Network& network, const Json& saved);

/// The members of a node-link file that demand_tree() reads back.
[[nodiscard]] Json node_link_json(const Network& network, const DemandTree& tree);

/// A list of `source`, `target` and `paths`, each with its `share`, `nodes` and `edges`.
[[nodiscard]] Json routes_json(const Network& network, const RoutingTemplate& routes);
/// The inverse of routes_json(); it does not read `nodes`.
[[nodiscard]] RoutingTemplate routes_from_json(const Network& network, const Json& saved);

/// The `cost`, the `capacity` by edge, and for each tree node its `place` and the `edges` down to it.
[[nodiscard]] Json hubbing_json(const Network& network, const Hubbing& hubbing);
/// The inverse of hubbing_json().
[[nodiscard]] Hubbing hubbing_from_json(const Network& network, const Json& saved);

/// The members `cost`, `routes`, `capacity`, `worst_cases` and `exact`.
[[nodiscard]] Json provision_json(const Network& network, const Provision& provision);
/// The inverse of provision_json().
[[nodiscard]] Provision provision_from_json(const Network& network, const Json& saved);

/// The `value` and its `matrix`.
[[nodiscard]] Json lower_bound_json(const Network& network, const LowerBound& bound);
/// The inverse of lower_bound_json().
[[nodiscard]] LowerBound lower_bound_from_json(const Network& network, const Json& saved);

/// The lists `hop` (of `node` and `distance`) and `reach` (of `leaf`, `hub` and `distance`), by name.
[[nodiscard]] Json limits_json(const DemandTree& tree, const HubLimits& limits);
/// The inverse of limits_json(), and the format of limits files. Either list may be absent.
[[nodiscard]] HubLimits limits_from_json(const DemandTree& tree, const Json& saved);

/// @}

}  // namespace netdesign::robust
