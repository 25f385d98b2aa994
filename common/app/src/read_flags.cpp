#include "frame.hpp"

namespace netdesign {

std::vector<Argument> read_arguments() {
  return {{"--merge-routers", "Rocketfuel: join routers whose names differ only in trailing digits",
           Takes::nothing},
          {"--nodes", "A table of node positions"}};
}

ReadOptions Call::read_options() const {
  ReadOptions options;
  options.merge_routers = has("--merge-routers");
  options.node_file = text("--nodes");
  return options;
}

}  // namespace netdesign
