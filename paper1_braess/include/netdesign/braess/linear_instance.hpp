/// @file
/// The paper's main setting, without rounding: one source, one target, and latencies a x + b.
#pragma once

#include <string>
#include <vector>

#include "netdesign/braess/fraction.hpp"
#include "netdesign/braess/instance.hpp"

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// l(x) = slope x + constant, both non-negative. The edge is *constant* if its slope is 0.
struct LinearLatency {
  Fraction constant;  ///< b in @cite fotakis2009.
  Fraction slope;     ///< a.
};

/// A directed network in which `rate` units of traffic go from `source` to `target`.
struct LinearInstance {
  Graph graph;
  std::vector<LinearLatency> latencies;  ///< By edge.
  NodeId source;
  NodeId target;
  Fraction rate = 1;
  std::vector<bool> zones;  ///< As in Instance.
};

/// The single demand, as text, so that the rate stays exact. An empty field defaults to the network's own.
struct Trip {
  std::string source;
  std::string target;
  std::string rate;
};

/// The instance that `network` describes, with any latencies and exactly one demand.
/// @throws InputError as make_instance() does, and if there is not one positive demand between two nodes.
[[nodiscard]] Instance make_trip_instance(const Network& network, const Trip& trip, Notices& notices);

/// The same with every number exactly as the file spells it: `0.1` is 1/10. A BPR function is linear if its
/// power is 0 or 1. @throws InputError also for a latency that is not linear, with file and line.
[[nodiscard]] LinearInstance make_linear_instance(const Network& network, const Trip& trip, Notices& notices);

/// Requires a directed graph, non-negative latencies, a positive rate, numbers that a double can hold, and
/// a route from the source to a different target. The algorithms call it themselves.
/// @throws InputError naming the first fault.
void validate(const LinearInstance& instance);

/// The instance in floating point.
[[nodiscard]] Instance to_instance(const LinearInstance& instance);

/// @}

}  // namespace netdesign::braess
