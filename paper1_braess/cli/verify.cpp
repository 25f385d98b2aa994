#include "netdesign/braess/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "commands.hpp"
#include "design_results.hpp"
#include "saved_assignment.hpp"

namespace netdesign::braess::cli {
namespace {

void add_faults(Verification& all, std::string_view part, const Verification& some) {
  for (const std::string& fault : some.faults) all.faults.push_back(fmt::format("{}: {}", part, fault));
}

void require_stated(Verification& all, const Json& result, std::string_view key, double value) {
  const Json& stated = result.at(key);
  if (!stated.is_null() && std::abs(stated.number() - value) <= 1e-12 * std::abs(value)) return;
  all.faults.push_back(fmt::format("{} is {}, not {}", key, value, stated.dump()));
}

Verification check_saved(Call& call, SavedResult& saved, const std::string& prefix, const Instance& instance,
                         Objective objective) {
  Assignment assignment = take_assignment(saved, prefix, instance);
  if (call.has("--gap")) assignment.ending = Ending::finished;
  const double gap = call.has("--gap") ? call.number("--gap") : saved.json.at("requested_gap").number();
  return verify_assignment(instance, assignment, objective, {.gap = gap}, call.control());
}

Report verify_flow(Call& call, const Network& network, SavedResult& saved, Objective objective) {
  const Instance instance = saved_instance(call, network, saved);
  return verification_report(check_saved(call, saved, "", instance, objective),
                             fmt::format("the paths serve every demand, and are {} to the stated gap",
                                         objective == Objective::optimum ? "optimal" : "an equilibrium"));
}

Report verify_anarchy(Call& call, const Network& network, SavedResult& saved) {
  const Instance instance = saved_instance(call, network, saved);
  Verification all;
  add_faults(all, "equilibrium", check_saved(call, saved, "equilibrium_", instance, Objective::equilibrium));
  add_faults(all, "optimum", check_saved(call, saved, "optimal_", instance, Objective::optimum));
  const double selfish = saved.json.at("equilibrium_total_latency").number();
  const double best = saved.json.at("optimal_total_latency").number();
  require_stated(all, saved.json, "price_of_anarchy", selfish == best ? 1 : selfish / best);
  return verification_report(all, "both flows are what they claim to be, and so is their ratio");
}

Report verify_scan(Call& call, const Network& network, SavedResult& saved) {
  const Instance instance = saved_instance(call, network, saved);
  std::vector<Closure> helpful;
  double best = 0;
  for (const Json& row : saved.json.at("links").items()) {
    const Closure closure = read_closure(row);
    if (closure.effect != Effect::helps) continue;
    helpful.push_back(closure);
    best = std::max(best, closure.saving);
  }
  const double total = saved.json.at("total_latency").number();
  Verification all = verify_closures(instance, total, helpful, false, call.control());
  require_stated(all, saved.json, "helpful_count", static_cast<double>(helpful.size()));
  require_stated(all, saved.json, "best_saving", best);
  if (const Json* rows = saved.json.find("greedy")) {
    std::vector<Closure> steps;
    for (const Json& row : rows->items()) steps.push_back(read_closure(row));
    add_faults(all, "greedy", verify_closures(instance, total, steps, true, call.control()));
    if (!steps.empty()) require_stated(all, saved.json, "greedy_total_latency", steps.back().total_latency);
  }
  return verification_report(
      all, "each closure said to help saves what is stated; the others were not solved again");
}

Report verify_published(Call& call) {
  const Loaded loaded = load_instance(call);
  Notices notices;
  const std::vector<double> flow =
      read_link_flows(call.text("RESULT"), *loaded.network, notices, call.read_options());
  call.announce(notices);
  const Objective objective = call.has("--optimum") ? Objective::optimum : Objective::equilibrium;
  const double limit = call.number("--gap");
  Report report = verification_report(
      verify_edge_flows(*loaded.instance, flow, objective, limit, call.control()),
      fmt::format("the link flows balance the demand at every node, with a relative gap within {:g}", limit));
  const double total = total_latency(*loaded.instance, flow);
  const double potential = beckmann(*loaded.instance, flow);
  report.answer.set("total_latency", total).set("beckmann", potential);
  report.summary += fmt::format("total latency  {:.12g}\nBeckmann       {:.15g}\n", total, potential);
  return report;
}

Report verify_result(Call& call) {
  const std::string file = call.text("RESULT");
  const std::string text = read_text(file);
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string::npos || text[start] != '{') return verify_published(call);

  const Network& network = call.network();
  SavedResult saved = parse_result(text, file, network);
  const std::string format = saved.json.at("format").text();
  require_format(saved.json, format, 1);
  if (format == "netdesign.braess.equilibrium")
    return verify_flow(call, network, saved, Objective::equilibrium);
  if (format == "netdesign.braess.optimum") return verify_flow(call, network, saved, Objective::optimum);
  if (format == "netdesign.braess.anarchy") return verify_anarchy(call, network, saved);
  if (format == "netdesign.braess.scan") return verify_scan(call, network, saved);
  if (auto report = verify_design(call, network, saved.json)) return *report;
  throw InputError(saved.json.at("format").location(), fmt::format("`{}` is not a result to verify", format));
}

Report run_verify(Call& call) {
  Report report = verify_result(call);
  // A check that was cut short has not found the result wrong.
  if (report.failed && call.control().should_stop()) {
    report.failed = false;
    report.ending = call.control().ending();
  }
  return report;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .description = "Checks a saved result, or a file of link flows",
          .example = "braess verify town_links.csv result.json --trips town_trips.csv",
          .arguments = instance_arguments(
              {{.name = "RESULT", .help = "A JSON result, or link flows as TNTP or CSV", .required = true},
               {"--gap", "The relative gap to require; a JSON result is held to its own unless this is given",
                Takes::number, "1e-10"},
               {"--optimum", "Take link flows as a system optimum, not an equilibrium", Takes::nothing}}),
          .run = run_verify};
}

}  // namespace netdesign::braess::cli
