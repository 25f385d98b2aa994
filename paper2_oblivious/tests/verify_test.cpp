#include "netdesign/oblivious/verify.hpp"

#include <cmath>

#include "netdesign/common/generators.hpp"
#include "netdesign/oblivious/solve.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("verify names the fault in each tampered solution") {
  CapacityNetwork network = with_unit_capacities(cycle_graph(5));
  Solution solution = solve(network, {.gap = 1e-6});
  REQUIRE(verify_solution(network, solution).valid());
  Route& route = solution.routing[0];
  REQUIRE(route.paths.size() == 2);
  const auto tamper = [&](int way) {
    switch (way) {
      case 0:
        solution.ratio *= 1 - 1e-6;
        return "proves only the ratio";
      case 1:
        solution.lower_bound *= 1 + 1e-5;
        return "prove only the lower bound";
      case 2:
        std::swap(route.paths[0].amount, route.paths[1].amount);
        return "whose metric allows";
      case 3:
        route.paths.pop_back();
        return "shares that sum to";
      case 4:
        route.paths[1].edges.pop_back();
        return "does not join its ends";
      case 5:
        route.paths[0].amount = std::nan("");
        return "not positive";
      case 6:
        solution.routing.pop_back();
        return "9 routes for 10 pairs";
      case 7:
        solution.routing[1] = route;
        return "not for the pair";
      case 8:
        solution.metrics[0].clear();
        return "whose metric allows";
      case 9:
        solution.metrics[0].push_back({EdgeId(2), -1});
        return "invalid entry";
      case 10:
        solution.metrics.clear();
        return "one metric for each edge";
      case 11:
        solution.demands.clear();
        return "prove only the lower bound";
      case 12:
        solution.demands[0].link = EdgeId(5);
        return "unknown edge";
      case 13:
        network.capacity[0] = 0.5;
        return "proves only the ratio";
      default:
        // The same flows, claimed for other sources, appear from nowhere.
        for (LinkDemand& demand : solution.demands) {
          for (SourceFlow& source : demand.sources) source.source = NodeId((source.source + 2) % 5);
        }
        return "prove only the lower bound";
    }
  };
  const int way = GENERATE(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  const std::string cause = tamper(way);
  const Verification verification = verify_solution(network, solution);
  CAPTURE(way, verification.faults);
  REQUIRE_FALSE(verification.valid());
  CHECK(verification.faults[0].find(cause) != std::string::npos);
}

TEST_CASE("a witness may not run against an arc") {
  const CapacityNetwork network = with_unit_capacities(bidirected(cycle_graph(4)));
  Solution solution = solve(network);
  REQUIRE(verify_solution(network, solution).valid());
  solution.demands[0].sources[0].flow[0].value = -1e-3;
  CHECK(verify_solution(network, solution).faults.at(0).find("against an arc") != std::string::npos);
}

}  // namespace netdesign::oblivious
