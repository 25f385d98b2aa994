#include "netdesign/oblivious/verify.hpp"

#include <cmath>

#include "netdesign/common/generators.hpp"
#include "netdesign/common/output.hpp"
#include "netdesign/oblivious/saved.hpp"
#include "netdesign/oblivious/solve.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("verify names the fault in each tampered solution") {
  CapacityNetwork network = with_unit_capacities(cycle_graph(5));
  Solution solution = solve(network, {.gap = 1e-6});
  REQUIRE(verify(network, solution).valid());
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
  const Verification verification = verify(network, solution);
  CAPTURE(way, verification.faults);
  REQUIRE_FALSE(verification.valid());
  CHECK(verification.faults[0].find(cause) != std::string::npos);
}

TEST_CASE("a witness may not run against an arc") {
  const CapacityNetwork network = with_unit_capacities(bidirected(cycle_graph(4)));
  Solution solution = solve(network);
  REQUIRE(verify(network, solution).valid());
  solution.demands[0].sources[0].flow[0].value = -1e-3;
  CHECK(verify(network, solution).faults.at(0).find("against an arc") != std::string::npos);
}

TEST_CASE("a saved solution reads back with its proofs") {
  const Network file = make_network(grid_graph(2, 3));
  const CapacityNetwork network{file.graph, {1, 2, 3, 4, 5, 6, 7}};
  const Solution solution = solve(network);
  const testing::Scratch scratch;
  write_json(scratch.path("saved.json"), solution_json(file, solution));
  const SavedSolution saved = read_solution(scratch.path("saved.json"), file);
  CHECK(saved.consistency.valid());
  CHECK(saved.solution.ratio == solution.ratio);
  CHECK(saved.solution.lower_bound == solution.lower_bound);
  CHECK(verify(network, saved.solution).valid());
}

TEST_CASE("a routing written by hand may give nodes alone, in either direction") {
  const Network file = make_network(path_graph(3));
  const testing::Scratch scratch;
  const auto read = [&](const std::string& path) {
    const std::string text =
        R"({"routes": [{"source": 2, "target": 0, "paths": [{"share": 1, )" + path + "}]}]}";
    return read_solution(scratch.write("routing.json", text), file);
  };
  const Route route = read(R"("nodes": [2, 1, 0])").solution.routing.at(0);
  CHECK(route.source.index() == 0);
  CHECK(is_walk(file.graph, route.paths.at(0).edges, NodeId(0), NodeId(2)));
  CHECK_FALSE(read(R"("nodes": [2, 0], "edges": [1, 0])").consistency.valid());
  testing::require_error([&] { (void)read(R"("nodes": [2, 0])"); }, {"routing.json:1", "no edge"});
  testing::require_error([&] { (void)read(R"("edges": [7])"); }, {"routing.json:1"});
  const std::string other = scratch.write("other.json", R"({"format": "netdesign.oblivious.compare"})");
  testing::require_error([&] { (void)read_solution(other, file); },
                         {"oblivious.compare", "holds no routing"});
}

}  // namespace netdesign::oblivious
