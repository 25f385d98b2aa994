#include "netdesign/oblivious/solve.hpp"

#include "commands.hpp"
#include "instance.hpp"
#include "variant_arguments.hpp"

namespace netdesign::oblivious::cli {
namespace {

Report run_solve(Call& call) {
  const Network& network = call.network();
  const CapacityNetwork instance = read_instance(call, network);
  const std::string method = call.text("--method");
  const SolveOptions options{
      .method = method == "lp"            ? Method::lp
                : method == "first-order" ? Method::first_order
                : method == "cuts"        ? Method::cuts
                : method == "ellipsoid"   ? Method::ellipsoid
                                          : Method::automatic,
      .gap = call.number("--gap"),
      .witnesses = call.has("--out") || call.has("--plot") || call.has("--max-paths") || call.has("--slack")};
  if (has_variant(call)) return variant_report(call, network, instance, options);
  Solution solution = solve(instance, options, call.control());
  if (options.witnesses) solution = deployable(call, instance, std::move(solution), options.gap);
  return solution_report(call, network, instance, std::make_shared<const Solution>(std::move(solution)));
}

}  // namespace

Command solve_command() {
  std::vector<Argument> arguments = {{.name = "--method",
                                      .help = "How to solve",
                                      .fallback = "auto",
                                      .choices = {"auto", "first-order", "lp", "cuts", "ellipsoid"}},
                                     gap_argument()};
  for (Argument& argument : design_arguments()) arguments.push_back(std::move(argument));
  return {.name = "solve",
          .description = "Find the routing with the best worst case over all demands, with proven bounds",
          .example = "oblivious solve backbone.json --gap 1e-4 --out routing.json",
          .arguments = instance_arguments(arguments),
          .tabulates = true,
          .plots = true,
          .run = run_solve};
}

}  // namespace netdesign::oblivious::cli
