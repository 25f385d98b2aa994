// The part of `solve` and `verify` that concerns section 9 and deployable output.
#include <fmt/core.h>

#include <memory>

#include "instance.hpp"
#include "netdesign/oblivious/deploy.hpp"
#include "netdesign/oblivious/variant_witness.hpp"
#include "variant_arguments.hpp"

namespace netdesign::oblivious::cli {
namespace {

Evaluation saved_evaluation(const Network& network, const Json& saved) {
  Evaluation evaluation{.ratio = saved.at("ratio").number(),
                        .attained = saved.at("attained").number(),
                        .worst = scenario_from_json(network, saved.at("scenario")),
                        .prices = prices_from_json(saved.at("prices"))};
  const NodeIndex index(network);
  for (const Json& demand : saved.at("worst_demand").items()) {
    evaluation.worst_demand.push_back({index.named_by(demand.at("source")),
                                       index.named_by(demand.at("target")), demand.at("amount").number()});
  }
  return evaluation;
}

}  // namespace

Solution deployable(const Call& call, const CapacityNetwork& instance, Solution solution, double gap) {
  solution = shorten_paths(instance, std::move(solution), call.number("--slack"), call.control());
  if (!call.has("--max-paths")) return solution;
  return limit_paths(instance, std::move(solution), {call.count("--max-paths"), gap}, call.control());
}

VariantSolution deployable(const Call& call, const CapacityNetwork& instance, const Variant& variant,
                           VariantSolution solution, double gap) {
  const Control& control = call.control();
  solution = shorten_paths(instance, variant, std::move(solution), call.number("--slack"), control);
  if (!call.has("--max-paths")) return solution;
  return limit_paths(instance, variant, std::move(solution), {call.count("--max-paths"), gap}, control);
}

Report variant_report(Call& call, const Network& network, const CapacityNetwork& instance,
                      const SolveOptions& options) {
  const auto variant = std::make_shared<const Variant>(read_variant(call, network, instance));
  const auto found = std::make_shared<VariantSolution>(deployable(
      call, instance, *variant, solve_variant(instance, *variant, options, call.control()), options.gap));
  const auto bounds = std::make_shared<const Solution>(Solution{.routing = std::move(found->routing),
                                                                .ratio = found->ratio,
                                                                .lower_bound = found->lower_bound,
                                                                .ending = found->ending,
                                                                .iterations = found->iterations});
  Report report = solution_report(call, network, instance, bounds);
  report.details = [plain = report.details, variant, found, &network] {
    Json scenarios = Json::array();
    for (const Scenario& scenario : found->scenarios) scenarios.push_back(scenario_json(network, scenario));
    Json details = plain();
    details.set("variant", variant_json(network, *variant));
    details.set("prices", prices_json(found->prices));
    details.set("scenarios", std::move(scenarios));
    return details;
  };
  return report;
}

Report variant_verification(const Network& network, const CapacityNetwork& instance,
                            const SavedSolution& saved) {
  const Json& rest = saved.rest;
  const bool evaluated = rest.at("format").text() == "netdesign.oblivious.evaluate";
  require_format(rest, evaluated ? "netdesign.oblivious.evaluate" : "netdesign.oblivious.solve", 1);
  const Variant variant = variant_from_json(network, rest.at("variant"));
  Verification verification;
  std::string what;
  if (evaluated) {
    const Evaluation evaluation = saved_evaluation(network, rest);
    verification = verify(instance, variant, saved.solution.routing, evaluation);
    const Json& edge = rest.at("worst_edge");
    const auto is_worst = [&](const Resource& resource) {
      return resource.edges.size() == 1 && resource.edges.front().edge == EdgeId(edge.index());
    };
    const std::size_t worst = evaluation.worst.resource;
    if (!edge.is_null() &&
        !(worst < variant.resources.size() ? is_worst(variant.resources[worst]) : worst == edge.index())) {
      verification.faults.emplace_back("`worst_edge` is not the link at which the worst demand is aimed");
    }
    what = fmt::format("the routing's ratio is between {:.7g} and {:.7g}", evaluation.attained,
                       evaluation.ratio);
  } else {
    VariantSolution solution{.routing = saved.solution.routing,
                             .ratio = rest.at("ratio").number(),
                             .lower_bound = rest.at("lower_bound").number(),
                             .prices = prices_from_json(rest.at("prices"))};
    for (const Json& scenario : rest.at("scenarios").items()) {
      solution.scenarios.push_back(scenario_from_json(network, scenario));
    }
    verification = verify(instance, variant, solution);
    what =
        fmt::format("for the saved variant the routing's ratio is at most {:.7g}, and none is below {:.7g}",
                    solution.ratio, solution.lower_bound);
  }
  const std::vector<std::string>& stray = saved.consistency.faults;
  verification.faults.insert(verification.faults.end(), stray.begin(), stray.end());
  return verification_report(verification, what);
}

}  // namespace netdesign::oblivious::cli
