/// @file
/// The subcommands, each defined in the file of its name.
#pragma once

#include "netdesign/app/command.hpp"

namespace netdesign::robust::cli {}  // namespace netdesign::robust::cli
