#include "netdesign/oblivious/solve.hpp"

#include "commands.hpp"
#include "instance.hpp"

namespace netdesign::oblivious::cli {
namespace {

Report run_solve(Call& call) {
  const Network& network = call.network();
  const CapacityNetwork instance = read_instance(call, network);
  const std::string method = call.text("--method");
  const SolveOptions options{.method = method == "lp"            ? Method::lp
                                       : method == "first-order" ? Method::first_order
                                                                 : Method::automatic,
                             .gap = call.number("--gap"),
                             .witnesses = call.has("--out") || call.has("--plot")};
  Solution solution = solve(instance, options, call.control());
  return solution_report(call, network, instance, std::make_shared<const Solution>(std::move(solution)));
}

}  // namespace

Command solve_command() {
  const std::vector<Argument> arguments = {{.name = "--method",
                                            .help = "How to solve",
                                            .fallback = "auto",
                                            .choices = {"auto", "first-order", "lp"}},
                                           gap_argument()};
  return {.name = "solve",
          .description = "Find the routing with the best worst case over all demands, with proven bounds",
          .example = "oblivious solve backbone.json --gap 1e-4 --out routing.json",
          .arguments = instance_arguments(arguments),
          .tabulates = true,
          .plots = true,
          .run = run_solve};
}

}  // namespace netdesign::oblivious::cli
