/// @file
/// What the readers of models and results share.
#pragma once

#include <string_view>

#include "netdesign/common/network.hpp"

namespace netdesign::robust {

/// A finite number or fraction that is not negative; `what` names it in messages.
[[nodiscard]] double amount_from_json(const Json& value, std::string_view what);

/// A list of `source`, `target` and `demand`.
[[nodiscard]] Demands matrix_from_json(const NodeIndex& nodes, const Json& saved);

}  // namespace netdesign::robust
