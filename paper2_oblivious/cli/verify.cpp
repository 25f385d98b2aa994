#include "netdesign/oblivious/verify.hpp"

#include <fmt/core.h>

#include "commands.hpp"
#include "instance.hpp"
#include "netdesign/oblivious/saved.hpp"
#include "variant_arguments.hpp"

namespace netdesign::oblivious::cli {
namespace {

Report run_verify(Call& call) {
  const Network& network = call.network();
  const SavedSolution saved = read_solution(call.text("RESULT"), network);
  const CapacityNetwork instance = read_instance(call, network, saved.rest);
  if (saved.rest.find("variant") != nullptr) return variant_verification(network, instance, saved);
  require_format(saved.rest, "netdesign.oblivious.solve", solve_command().version);
  Verification verification = saved.consistency;
  if (verification.valid()) verification = verify(instance, saved.solution, call.control());
  if (!verification.valid() && call.control().should_stop()) {
    return {.summary = "not verified: the check was stopped\n", .ending = call.control().ending()};
  }
  return verification_report(
      verification, fmt::format("the routing has ratio at most {:.9g}, and none has less than {:.9g}",
                                saved.rest.at("ratio").number(), saved.rest.at("lower_bound").number()));
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .description = "Check a saved result against its witnesses, without the solver",
          .example = "oblivious verify backbone.json routing.json",
          .arguments =
              instance_arguments({{.name = "RESULT", .help = "A file saved with --out", .required = true}}),
          .run = run_verify};
}

}  // namespace netdesign::oblivious::cli
