/// @file
/// The claims of the paper, each defined in the file of its name.
#pragma once

#include <vector>

#include "netdesign/app/claim.hpp"

namespace netdesign::braess::claims {

[[nodiscard]] Claim cities();

/// All claims, in the order of the book.
[[nodiscard]] std::vector<Claim> all();

}  // namespace netdesign::braess::claims
