#include "netdesign/oblivious/saved.hpp"

#include "netdesign/common/generators.hpp"
#include "netdesign/common/output.hpp"
#include "netdesign/common/readers.hpp"
#include "netdesign/oblivious/baselines.hpp"
#include "netdesign/oblivious/solve_variant.hpp"
#include "netdesign/oblivious/verify.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {
namespace {

std::string version_1(const std::string& name) {
  return testing::source_file("paper2_oblivious/tests/saved/v1/" + name);
}

}  // namespace

TEST_CASE("what the library saves reads back whole, and the program verifies it") {
  const testing::Scratch scratch;
  const std::string table = scratch.write(
      "net.csv", "source,target,capacity\n\"a\"\"1\",b,1\nb,c,2\nc,d,3\nd,\"a\"\"1\",4\nb,d,5\n");
  const Network file = read_network(table);
  const CapacityNetwork network{file.graph, {1, 2, 3, 4, 5}, pairs_among({NodeId(0), NodeId(1), NodeId(2)})};
  const Variant variant{.resources = node_resources(std::vector<double>{3, 1, 4, 2}), .max_hops = 2};
  const std::string path = scratch.path("saved.json");
  const auto save = [&](const Json& result) {
    write_json(path, result);
    CHECK(testing::run({"oblivious", "verify", table, path}).status == 0);
    SavedResult saved = read_result(path, file);
    CHECK(saved.pairs == routed_pairs(network));
    return saved;
  };

  const Solution solution = solve(network);
  const Json first = solution_json(file, network, solution);
  CHECK(solution_json(file, network, std::get<Solution>(save(first).content)).dump() == first.dump());

  const VariantSolution found = solve_variant(network, variant);
  const Json second = solution_json(file, network, variant, found);
  const SavedResult again = save(second);
  CHECK(solution_json(file, network, again.variant, std::get<VariantSolution>(again.content)).dump() ==
        second.dump());

  const Routing routing = max_flow_routing(network);
  const Evaluation evaluation = evaluate(network, routing);
  const Json third = evaluation_json(file, network, {}, routing, evaluation);
  const EvaluatedRouting read = std::get<EvaluatedRouting>(save(third).content);
  CHECK(evaluation_json(file, network, {}, read.routing, read.evaluation).dump() == third.dump());
}

TEST_CASE("the metrics stand for routes that were not saved") {
  Random random(GENERATE(1, 2, 3, 4));
  const Graph graph =
      random.chance(0.5) ? random_connected_graph(12, 16, random) : random_strong_digraph(8, 14, random);
  const Network file = make_network(graph);
  const CapacityNetwork network{graph, random_integers(graph.edge_count(), 0, 9, random)};
  Solution solution = solve(network, {.gap = 1e-2, .witnesses = false});
  const testing::Scratch scratch;
  const std::string path = scratch.path("brief.json");
  write_json(path, solution_json(file, network, solution));
  CHECK_FALSE(read_result(path, file).options.routes);
  const Routing routing = read_routing(path, file, network);
  CHECK(verify_routing(network, routing).valid());
  CHECK(evaluate(network, routing).attained <= solution.ratio * (1 + 1e-9));

  for (LinkMetric& metric : solution.metrics) metric.clear();
  write_json(path, solution_json(file, network, solution));
  testing::require_error([&] { (void)read_routing(path, file, network); }, {"brief.json", "no unit flow"});
}

TEST_CASE("a routing written by hand may give nodes alone, in either direction") {
  const Network file = make_network(path_graph(3));
  const testing::Scratch scratch;
  const auto read = [&](const std::string& path) {
    const std::string text =
        R"({"routes": [{"source": 2, "target": 0, "paths": [{"share": 1, )" + path + "}]}]}";
    return read_result(scratch.write("routing.json", text), file);
  };
  const Route route = std::get<Routing>(read(R"("nodes": [2, 1, 0])").content).at(0);
  CHECK(route.source.index() == 0);
  CHECK(is_walk(file.graph, route.paths.at(0).edges, NodeId(0), NodeId(2)));
  CHECK_FALSE(read(R"("nodes": [2, 0], "edges": [1, 0])").consistency.valid());
  testing::require_error([&] { (void)read(R"("nodes": [2, 0])"); }, {"routing.json:1", "no edge"});
  testing::require_error([&] { (void)read(R"("edges": [7])"); }, {"routing.json:1"});
  const std::string other = scratch.write("other.json", R"({"format": "netdesign.oblivious.compare"})");
  testing::require_error([&] { (void)read_result(other, file); }, {"oblivious.compare", "holds no routing"});
  const std::string foreign =
      scratch.write("foreign.json", R"({"routes": [{}], "format": "netdesign.braess.optimum"})");
  testing::require_error([&] { (void)read_result(foreign, file); }, {"netdesign.braess.optimum"});
  const std::string later = scratch.write(
      "later.json", R"({"format": "netdesign.oblivious.solve", "version": 99, "routes": [{}]})");
  testing::require_error([&] { (void)read_result(later, file); }, {"99"});
}

// These files were saved by the first release. They are never written again.
TEST_CASE("results of format version 1 open, and verify") {
  const std::string table = version_1("ring.csv");
  const Network file = read_network(table);
  for (const char* name : {"solve.json", "brief.json", "terminals.json", "variant.json", "evaluate.json"}) {
    INFO(name);
    CHECK(testing::run({"oblivious", "verify", table, version_1(name)}).status == 0);
  }
  const SavedResult whole = read_result(version_1("solve.json"), file);
  const auto& solution = std::get<Solution>(whole.content);
  CHECK(whole.direction == Direction::undirected);
  CHECK(solution.routing.size() == 6);
  CHECK(solution.metrics.size() == 5);
  CHECK_FALSE(solution.demands.empty());

  const CapacityNetwork network{file.graph, {10, 10, 10, 10, 5}};
  CHECK(evaluate(network, read_routing(version_1("brief.json"), file, network)).ratio ==
        testing::near(solution.ratio, 1e-3));

  const SavedResult limited = read_result(version_1("terminals.json"), file);
  CHECK(limited.options.capacity_choice == "unit");
  CHECK(limited.pairs.value_or(std::vector<Pair>{}).size() == 3);

  const SavedResult extended = read_result(version_1("variant.json"), file);
  CHECK(extended.variant.resources.size() == 9);
  CHECK(extended.variant.additive == 0.5);
  CHECK(extended.variant.limits.size() == 1);
  CHECK(extended.variant.max_hops == 2);
  CHECK_FALSE(std::get<VariantSolution>(extended.content).scenarios.empty());

  const SavedResult evaluated = read_result(version_1("evaluate.json"), file);
  const auto& [routing, evaluation] = std::get<EvaluatedRouting>(evaluated.content);
  CHECK(routing.size() == 12);
  CHECK(evaluation.ratio == testing::near(5));
  CHECK(evaluation.worst_edge.index() == 4);
}

}  // namespace netdesign::oblivious
