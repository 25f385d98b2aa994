#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "netdesign/braess/verify.hpp"

namespace netdesign::braess {
namespace {

/// The total latency of a certified equilibrium of the subnetwork, or NaN with the faults that prevent it.
double certified_total(const Instance& instance, const std::vector<EdgeId>& closed, const Control& control,
                       Verification& verification) {
  const auto known = [&](EdgeId edge) { return edge.index() < instance.graph.edge_count(); };
  if (!std::all_of(closed.begin(), closed.end(), known) || first_unroutable(instance, closed)) {
    verification.faults.push_back(fmt::format("edge {} cannot be closed", closed.back().index()));
    return std::nan("");
  }
  const AssignmentOptions options{.gap = 1e-14, .closed = closed};
  const Assignment flow = equilibrium(instance, options, control);
  Verification check = verify_assignment(instance, flow, Objective::equilibrium, options, control);
  if (flow.ending != Ending::finished) {
    check.faults = {fmt::format("an equilibrium was not reached: {}", to_string(flow.ending))};
  }
  verification.faults.insert(verification.faults.end(), check.faults.begin(), check.faults.end());
  return check.valid() ? flow.total_latency : std::nan("");
}

}  // namespace

Verification verify_closures(const Instance& instance, double base_total, std::span<const Closure> closures,
                             bool cumulative, const Control& control) {
  Verification verification;
  std::vector<EdgeId> closed;
  double before = certified_total(instance, closed, control, verification);
  if (verification.valid() && !(std::abs(before - base_total) <= 1e-7 * before)) {
    verification.faults.push_back(fmt::format("the total latency is {}, not {}", before, base_total));
  }
  for (const Closure& closure : closures) {
    if (!verification.valid()) break;
    closed.push_back(closure.edge);
    const double after = certified_total(instance, closed, control, verification);
    if (!verification.valid()) break;
    const double slack = closure.noise + 1e-9 * before;
    const bool matches = std::abs(after - closure.total_latency) <= slack &&
                         std::abs(before - after - closure.saving) <= slack;
    const bool helps = after < before && closure.noise < closure.saving;
    if (!matches || (closure.effect == Effect::helps && !helps)) {
      verification.faults.push_back(fmt::format("closing edge {} leaves {} and saves {}, not {} and {}",
                                                closure.edge.index(), after, before - after,
                                                closure.total_latency, closure.saving));
    }
    if (cumulative) {
      before = after;
    } else {
      closed.pop_back();
    }
  }
  return verification;
}

}  // namespace netdesign::braess
