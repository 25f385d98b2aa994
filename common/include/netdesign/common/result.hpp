/// @file
/// The keys that every saved result starts with; require_format() checks the first two.
#pragma once

#include <string_view>

#include "netdesign/common/control.hpp"
#include "netdesign/common/json.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// An object with `format`, `version` and `ending`, to which a writer adds its own members.
[[nodiscard]] Json result_header(std::string_view format, std::size_t version,
                                 Ending ending = Ending::finished);

/// The `ending` of a saved result; `finished` if it has none.
/// @throws InputError if it names no Ending.
[[nodiscard]] Ending read_ending(const Json& result);

/// @}

}  // namespace netdesign
