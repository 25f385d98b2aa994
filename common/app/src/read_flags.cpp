#include <algorithm>

#include "frame.hpp"

namespace netdesign {

std::vector<Argument> read_arguments() {
  return {{"--directed", "Take each link as one-way, whatever the file says", Takes::nothing},
          {"--undirected", "Take each link as two-way, whatever the file says", Takes::nothing},
          {"--merge-routers", "Rocketfuel: join routers whose names differ only in trailing digits",
           Takes::nothing},
          {"--nodes", "A table of node positions, labels or zones"},
          {"--column", "ROLE=NAME: the column or attribute that holds source, capacity, demand, ...",
           Takes::texts},
          {"--decimal-mark",
           "How to read 1.234 and 1,234 where a table leaves it open",
           Takes::text,
           "",
           {"point", "comma"}},
          {"--encoding", "The code page of text that is not Unicode, such as windows-1250"}};
}

ReadOptions Call::read_options() const {
  ReadOptions options;
  if (has("--directed") && has("--undirected"))
    throw InputError("give only one of --directed and --undirected");
  if (has("--directed")) options.direction = Direction::directed;
  if (has("--undirected")) options.direction = Direction::undirected;
  options.merge_routers = has("--merge-routers");
  options.node_file = text("--nodes");
  options.encoding = text("--encoding");
  if (has("--decimal-mark")) options.decimal_mark = text("--decimal-mark") == "comma" ? ',' : '.';
  for (const std::string& choice : texts("--column")) {
    const std::size_t equals = choice.find('=');
    if (equals == std::string::npos || equals + 1 == choice.size()) {
      throw InputError("--column takes ROLE=NAME, such as --column capacity=Bandwidth");
    }
    std::string role = choice.substr(0, equals);
    std::replace(role.begin(), role.end(), '-', '_');
    if (!options.columns.emplace(role, choice.substr(equals + 1)).second) {
      throw InputError("--column assigns " + role + " twice");
    }
  }
  return options;
}

}  // namespace netdesign
