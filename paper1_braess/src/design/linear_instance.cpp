#include "netdesign/braess/linear_instance.hpp"

#include <fmt/core.h>

#include <cmath>

#include "design/rational.hpp"
#include "design/support.hpp"
#include "netdesign/common/attributes.hpp"

namespace netdesign::braess {
namespace {

/// The text of an edge's attribute; empty if it has none.
std::string_view attribute_text(const Network& network, std::string_view name, EdgeId edge) {
  const auto column = network.edge_attributes.find(name);
  return column == network.edge_attributes.end() ? std::string_view() : column->second[edge];
}

[[noreturn]] void refuse_curved_latency(const Network& network, EdgeId edge, double power) {
  throw InputError(
      location(network, edge),
      fmt::format("edge {} has a latency of degree {}, but this method needs linear ones; `braess "
                  "scan` finds helpful closures for any latency, and `braess modify` takes polynomials",
                  edge.index(), power));
}

LinearLatency listed_linear_latency(const Network& network, EdgeId edge) {
  std::vector<std::string> texts = edge_number_texts(network, "latency", edge);
  while (texts.size() > 2 && Fraction(texts.back()) == 0) texts.pop_back();
  if (texts.size() > 2) refuse_curved_latency(network, edge, static_cast<double>(texts.size() - 1));
  texts.resize(2, "0");
  return {Fraction(texts[0]), Fraction(texts[1])};
}

/// `rounded` is the same latency in floating point, with the defaults for missing columns applied.
LinearLatency road_linear_latency(const Network& network, EdgeId edge, const Latency& rounded) {
  const auto exact = [&](std::string_view name, std::string_view fallback) {
    const std::string_view text = attribute_text(network, name, edge);
    return design::to_rational(Fraction(text.empty() ? fallback : text));
  };
  const design::Rational time = exact("free_flow_time", "0");
  const design::Rational delay = time * exact("b", "0.15");
  const design::Rational power = exact("power", "4");
  if (delay == 0 || power == 0) return {design::to_fraction(time + delay), 0};
  if (power != 1) refuse_curved_latency(network, edge, rounded.power);
  const design::Rational capacity = exact("capacity", "0");
  if (capacity <= 0) throw InputError(location(network, edge), "the capacity must be positive");
  return {design::to_fraction(time), design::to_fraction(delay / capacity)};
}

}  // namespace

Instance make_trip_instance(const Network& network, const Trip& trip, Notices& notices) {
  InstanceOptions options{.source = trip.source, .target = trip.target};
  if (!trip.rate.empty()) options.rate = parse_number(trip.rate, "the rate");
  const auto named = [&](const std::string& given, std::string_view key) {
    return !given.empty() || network.attributes.contains(key);
  };
  if (network.demands.empty() && !(named(trip.source, "source") && named(trip.target, "target"))) {
    throw InputError(
        {network.file},
        "this method needs one source and one target; give --source, --target and --rate, or use "
        "`braess scan`, which takes a table of trips");
  }
  Instance instance = make_instance(network, options, notices);
  try {
    instance.demands = {design::only_demand(instance)};
  } catch (const InputError& error) {
    throw InputError({network.file}, error.what());
  }
  return instance;
}

LinearInstance make_linear_instance(const Network& network, const Trip& trip, Notices& notices) {
  Instance rounded = make_trip_instance(network, trip, notices);
  const Demand demand = rounded.demands.front();
  LinearInstance instance{
      network.graph,           {}, demand.source, demand.target, Fraction::from_double(demand.amount),
      std::move(rounded.zones)};
  const auto own_rate = network.attributes.find("rate");
  if (!trip.rate.empty()) {
    instance.rate = Fraction(trip.rate);
  } else if (own_rate != network.attributes.end() &&
             parse_number(own_rate->second, "the rate") == demand.amount) {
    instance.rate = Fraction(own_rate->second);
  }
  for (const EdgeId e : network.graph.edges()) {
    instance.latencies.push_back(attribute_text(network, "latency", e).empty()
                                     ? road_linear_latency(network, e, rounded.latencies[e])
                                     : listed_linear_latency(network, e));
  }
  return instance;
}

void validate(const LinearInstance& instance) {
  const Instance rounded = to_instance(instance);
  validate(rounded);
  const double rate = design::only_demand(rounded).amount;
  for (const EdgeId e : instance.graph.edges()) {
    const LinearLatency& latency = instance.latencies[e];
    if (latency.constant.text().starts_with('-') || latency.slope.text().starts_with('-')) {
      throw InputError(fmt::format("edge {} has a negative coefficient", e.index()));
    }
    if (!(rounded.latencies[e](rate) * std::max(1.0, rate) < 1e290)) {
      throw InputError(fmt::format("the latency of edge {} is beyond 1e290; choose larger units", e.index()));
    }
  }
  if (first_unroutable(rounded)) throw InputError("no route leads from the source to the target");
}

Instance to_instance(const LinearInstance& instance) {
  Instance rounded{
      instance.graph, {}, {{instance.source, instance.target, instance.rate.value()}}, instance.zones};
  for (const LinearLatency& latency : instance.latencies) {
    rounded.latencies.push_back({{latency.constant.value(), latency.slope.value()}});
  }
  return rounded;
}

}  // namespace netdesign::braess
