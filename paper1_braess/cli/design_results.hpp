/// @file
/// The saved results of `recognize`, `subnetwork` and `modify`: their witnesses, and the check of them.
#pragma once

#include <optional>

#include "netdesign/app/command.hpp"
#include "netdesign/braess/modification.hpp"
#include "netdesign/braess/recognition.hpp"
#include "netdesign/braess/subnetwork.hpp"

namespace netdesign::braess::cli {

/// The members that --out saves beyond those of --json.
[[nodiscard]] Json witness_json(const Network& network, const Recognition& recognition);
[[nodiscard]] Json witness_json(const Subnetwork& subnetwork);
[[nodiscard]] Json witness_json(const Modification& modification);

/// What `verify` says of a saved result; nothing if another command saved it.
[[nodiscard]] std::optional<Report> verify_design(Call& call, const Network& network, const Json& result);

}  // namespace netdesign::braess::cli
