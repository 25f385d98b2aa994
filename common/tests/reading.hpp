/// @file
/// What the tests of the readers share.
#pragma once

#include "netdesign/common/attributes.hpp"
#include "netdesign/common/readers.hpp"
#include "testing.hpp"

namespace netdesign::reading {

using Numbers = std::vector<double>;

inline Network network_from(std::string_view text, const ReadOptions& options = {}) {
  const testing::Scratch scratch;
  return read_network(scratch.write("net", text), options);
}

inline void refused(std::string_view text, const std::vector<std::string>& parts,
                    const ReadOptions& options = {}) {
  INFO(text.substr(0, 300));
  testing::require_error([&] { network_from(text, options); }, parts);
}

/// The links as "a>b b>c", by id.
inline std::string links_of(const Network& network) {
  std::string text;
  for (const Edge& edge : network.graph.edge_list()) {
    text += (text.empty() ? "" : " ") + network.nodes[edge.tail].id + '>' + network.nodes[edge.head].id;
  }
  return text;
}

/// The demands as "a>b=3", by id.
inline std::string demands_of(const Network& network, const Demands& demands) {
  std::string text;
  for (const Demand& demand : demands) {
    text += (text.empty() ? "" : " ") + network.nodes[demand.source].id + '>' +
            network.nodes[demand.target].id + '=' + Json(demand.amount).dump();
  }
  return text;
}

inline bool mentions(const Notices& notices, std::string_view part) {
  for (const std::string& notice : notices) {
    if (notice.find(part) != std::string::npos) return true;
  }
  return false;
}

}  // namespace netdesign::reading
