// Runs another program as a filter.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace netdesign::draw {

/// What `command`, found on the PATH and started without a shell, prints when it reads `input`.
/// Nothing if it is absent, fails, or is still running after `seconds`, when it is killed.
[[nodiscard]] std::optional<std::string> run_filter(std::vector<std::string> command, std::string_view input,
                                                    double seconds);

}  // namespace netdesign::draw
