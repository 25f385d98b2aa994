/// @file
/// The arguments by which every subcommand gets its instance.
#pragma once

#include <initializer_list>
#include <memory>
#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/braess/instance.hpp"

namespace netdesign::braess::cli {

/// NETWORK, --trips, --source, --target, --rate, --toll-factor and --distance-factor, followed by `more`.
[[nodiscard]] std::vector<Argument> instance_arguments(std::initializer_list<Argument> more = {});

/// --gap, with its default.
[[nodiscard]] Argument gap_argument();

/// An instance, and the network that names its nodes and edges. Cheap to copy into a Report's functions.
struct Loaded {
  const Network* network = nullptr;
  std::shared_ptr<const Instance> instance;
};

/// What the arguments say, with --trips read.
[[nodiscard]] InstanceOptions instance_options(Call& call, const Network& network);

/// Reads what instance_arguments() name, and announces what was assumed.
[[nodiscard]] Loaded load_instance(Call& call);

}  // namespace netdesign::braess::cli
