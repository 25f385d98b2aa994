#include "design_results.hpp"

#include <fmt/core.h>

#include <cmath>

#include "design_input.hpp"

namespace netdesign::braess::cli {
namespace {

Json timed_route_json(const TimedRoute& route) {
  return Json::object({{"edges", route.edges}, {"latency", route.latency.text()}});
}

std::vector<EdgeId> saved_edges(const Json& list, const Network& network) {
  std::vector<EdgeId> edges;
  for (const Json& item : list.items()) edges.emplace_back(item.index(network.graph.edge_count()));
  return edges;
}

Fraction saved_fraction(const Json& value) {
  const std::string text = value.text();
  try {
    return Fraction(text);
  } catch (const InputError& error) {
    throw InputError(value.location(), error.what());
  }
}

/// The checks distinguish only whether the work finished.
Ending saved_design_ending(const Json& result) {
  return result.at("ending").text() == to_string(Ending::finished) ? Ending::finished : Ending::stalled;
}

Recognition saved_recognition(const Json& result, const Network& network) {
  Recognition saved{.exact = result.at("exact").boolean(),
                    .margin = result.at("margin").number(),
                    .optimal_latency = saved_fraction(result.at("optimal_latency_fraction")),
                    .removed = saved_edges(result.at("removed"), network),
                    .ending = saved_design_ending(result)};
  if (!result.at("paradox_ridden").is_null()) saved.paradox_ridden = result.at("paradox_ridden").boolean();
  for (const Json& flow : result.at("optimum").items()) saved.optimum.push_back(saved_fraction(flow));
  const auto route = [&](std::string_view key) {
    return TimedRoute{saved_edges(result.at(key).at("edges"), network),
                      saved_fraction(result.at(key).at("latency"))};
  };
  saved.fastest = route("fastest");
  saved.slowest = route("slowest");
  const NodeIndex nodes(network);
  for (const Json& item : result.at("refutation").items()) {
    RefutationStep& step = saved.refutation.emplace_back();
    if (const Json* cut = item.find("cut")) {
      for (const Json& name : cut->items()) step.cut.push_back(nodes.named_by(name));
    } else {
      step = {saved_edges(item.at("forward"), network), saved_edges(item.at("backward"), network), {}};
    }
  }
  return saved;
}

Report verify_saved_recognition(Call& call, const Network& network, const Json& result, const Trip& trip) {
  const Recognition saved = saved_recognition(result, network);
  const double tolerance = saved.exact ? 0 : result.at("tolerance").number();
  Verification checks = verify_recognition(load_linear_instance(call, network, trip), saved,
                                           {.tolerance = tolerance}, call.control());
  const double latency = saved.optimal_latency.value();
  if (std::abs(result.at("optimal_latency").number() - latency) > 1e-12 * latency) {
    checks.faults.emplace_back("the optimal latency is not that of its fraction");
  }
  if (!saved.paradox_ridden)
    return verification_report(checks, "the flow is feasible; the result has no verdict");
  return verification_report(
      checks,
      fmt::format("the instance is {}paradox-ridden, {}", *saved.paradox_ridden ? "" : "not ",
                  saved.exact ? "in exact arithmetic" : fmt::format("to a tolerance of {:g}", tolerance)));
}

Report verify_saved_subnetwork(Call& call, const Network& network, const Json& result, const Trip& trip) {
  const LinearInstance instance = load_linear_instance(call, network, trip);
  const Subnetwork saved{.removed = saved_edges(result.at("removed"), network),
                         .latency = result.at("latency").number(),
                         .lower_bound = result.at("lower_bound").number(),
                         .original_latency = result.at("original_latency").number(),
                         .optimal_latency = result.at("optimal_latency").number(),
                         .flow = result.at("flow").numbers(),
                         .original_flow = result.at("original_flow").numbers(),
                         .optimal_flow = result.at("optimal_flow").numbers(),
                         .ending = saved_design_ending(result)};
  const std::string what =
      bound_is_checkable(instance, saved)
          ? "the subnetwork has the stated latency, and no subnetwork is below the lower bound"
          : "the subnetwork has the stated latency; a lower bound above the optimum's has no witness, and "
            "was not checked";
  if (result.at("method").text() != "sparse") {
    return verification_report(verify_subnetwork(instance, saved, call.control()), what);
  }
  SparseSubnetwork sparse{
      saved, {}, result.at("slowest_route").number(), result.at("fastest_route").number()};
  for (const Json& path : result.at("paths").items()) {
    sparse.paths.push_back({saved_edges(path.at("edges"), network), path.at("amount").number()});
  }
  return verification_report(
      verify_sparse_subnetwork(instance, sparse, result.at("epsilon").number(), call.control()),
      "the paths are an epsilon-Nash flow; " + what);
}

Report verify_saved_modification(Call& call, const Network& network, const Json& result, const Trip& trip) {
  Modification saved{.flow = result.at("flow").numbers(),
                     .multipliers = result.at("multipliers").numbers(),
                     .latency = result.at("latency").number(),
                     .optimal_latency = result.at("optimal_latency").number(),
                     .distance = result.at("distance").number(),
                     .lower_bound = result.at("lower_bound").number(),
                     .ending = saved_design_ending(result)};
  std::vector<EdgeId> removed;
  for (const Json& list : result.at("coefficients").items()) {
    if (list.items().empty()) removed.emplace_back(saved.coefficients.size());
    saved.coefficients.push_back(list.numbers());
  }
  ModificationOptions options{{}, result.at("degree").index(65), result.at("free_constants").boolean()};
  if (result.at("latency_prescribed").boolean()) options.latency = saved.latency;
  Verification checks = verify_modification(load_trip_instance(call, network, trip), saved, options);
  if (removed != saved_edges(result.at("removed"), network)) {
    checks.faults.emplace_back("the removed edges are not those without coefficients");
  }
  return verification_report(checks,
                             saved.ending == Ending::finished
                                 ? "the new latencies make the optimum an equilibrium, at the least distance"
                                 : "the new latencies make the saved flow an equilibrium");
}

}  // namespace

Json witness_json(const Network& network, const Recognition& recognition) {
  Json optimum = Json::array();
  for (const Fraction& flow : recognition.optimum) optimum.push_back(flow.text());
  Json refutation = Json::array();
  for (const RefutationStep& step : recognition.refutation) {
    Json cut = Json::array();
    for (const NodeId node : step.cut) cut.push_back(node_json(network, node));
    refutation.push_back(step.cut.empty()
                             ? Json::object({{"forward", step.forward}, {"backward", step.backward}})
                             : Json::object({{"cut", cut}}));
  }
  return Json::object({{"optimal_latency_fraction", recognition.optimal_latency.text()},
                       {"optimum", optimum},
                       {"fastest", timed_route_json(recognition.fastest)},
                       {"slowest", timed_route_json(recognition.slowest)},
                       {"refutation", refutation}});
}

Json witness_json(const Subnetwork& subnetwork) {
  return Json::object({{"flow", subnetwork.flow},
                       {"original_flow", subnetwork.original_flow},
                       {"optimal_flow", subnetwork.optimal_flow}});
}

Json witness_json(const Modification& modification) {
  return Json::object({{"flow", modification.flow},
                       {"coefficients", modification.coefficients},
                       {"multipliers", modification.multipliers}});
}

std::optional<Report> verify_design(Call& call, const Network& network, const Json& result) {
  const std::string format = result.at("format").text();
  const auto verify = format == "netdesign.braess.recognize"    ? verify_saved_recognition
                      : format == "netdesign.braess.subnetwork" ? verify_saved_subnetwork
                      : format == "netdesign.braess.modify"     ? verify_saved_modification
                                                                : nullptr;
  if (verify == nullptr) return {};
  const Trip trip{result.at("source").text(), result.at("target").text(), result.at("rate").text()};
  const auto stated = [&](const std::string& flag, const std::string& saved) {
    return call.has(flag) ? call.text(flag) : saved;
  };
  Report report = verify(call, network, result, trip);
  const NodeIndex nodes(network);
  report.summary += fmt::format("for a rate of {} from {} to {}\n", stated("--rate", trip.rate),
                                quoted_name(network, nodes.at(stated("--source", trip.source))),
                                quoted_name(network, nodes.at(stated("--target", trip.target))));
  return report;
}

}  // namespace netdesign::braess::cli
