/// @file
/// Reads the long lists of a saved result one element at a time, so that their text never becomes Json values
/// all at once.
#pragma once

#include <string>

#include "netdesign/common/network.hpp"
#include "netdesign/oblivious/variant.hpp"

namespace netdesign::oblivious::saved {

struct Lists {
  Routing routes;  ///< In the order and the directions that SavedResult promises.
  std::vector<LinkMetric> metrics;
  std::vector<LinkDemand> demands;
  std::vector<Prices> prices;
  Verification consistency;
  Json rest;  ///< The file with those lists emptied.
};

[[nodiscard]] Lists read_lists(const std::string& path, const Network& network);

}  // namespace netdesign::oblivious::saved
