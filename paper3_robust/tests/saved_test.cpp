// The files in saved/v1 were written by the first release. They are never regenerated: each later release must
// open and verify them.
#include "netdesign/robust/saved.hpp"

#include <filesystem>
#include <tuple>

#include "program.hpp"

namespace netdesign::robust {
using testing::near;
namespace {

std::string pinned(const std::string& name) {
  return testing::source_file("paper3_robust/tests/saved/v1/" + name);
}

Network pinned_network() { return read_network(pinned("inputs/backbone.json")); }

}  // namespace

TEST_CASE("verify accepts every result of version 1 that has a witness", "[saved]") {
  int verified = 0;
  for (const auto& entry : std::filesystem::directory_iterator(pinned(""))) {
    const std::string name = entry.path().filename();
    if (entry.is_directory() || name.starts_with("fit") || name == "optimum_dynamic.json") continue;
    CAPTURE(name);
    require_outcome({"robust", "verify", pinned("inputs/backbone.json"), entry.path()}, 0, {"valid: "});
    ++verified;
  }
  CHECK(verified == 17);
}

TEST_CASE("designs of version 1 open", "[saved]") {
  const Network network = pinned_network();
  const NodeIndex nodes(network);
  const Design tree = read_design(pinned("design_tree.json"), network).design;
  CHECK(tree.cost() == 216);
  CHECK(tree.lower_bound.value == near(203.5));
  CHECK(tree.capacity().at(8) == 10);
  CHECK(tree.hubbing.cheapest);
  CHECK(tree.hubbing.places.at(1) == nodes.at("Madrid"));
  CHECK(tree.tree[TreeNodeId(1)].name == "south");
  CHECK_FALSE(tree.provision.has_value());

  const SavedDesign hose = read_design(pinned("design_hose.json"), network);
  CHECK(hose.cost_choice == "km");
  CHECK(hose.design.cost() == near(40308.07663));

  const Design limited = read_design(pinned("design_limits.json"), network).design;
  CHECK(limited.cost() == 246);
  CHECK(limited.limits.hop.at(1) == 9);
  CHECK(limited.limits.reach.at(0).distance == 14);

  const Design simple = read_design(pinned("design_simple_paths.json"), network).design;
  CHECK(simple.provision.value().routes.size() == 6);
  CHECK(simple.cost() == near(132));

  const Design stopped = read_design(pinned("design_stopped.json"), network).design;
  CHECK(stopped.ending == Ending::time_limit);
  CHECK_FALSE(stopped.hubbing.cheapest);
  CHECK_FALSE(read_design(pinned("design_enclosing_hose.json"), network).design.provision.has_value());
  CHECK_FALSE(read_design(pinned("design_shortest_paths.json"), network).design.follows_hubs);
}

TEST_CASE("the models of version 1 open", "[saved]") {
  const Network network = pinned_network();
  const auto model = [&](const char* name) { return read_design(pinned(name), network).model; };
  CHECK(std::get<AsymmetricHose>(model("design_asymmetric_hose.json"))
            .sends.at(NodeIndex(network).at("London")) == 4);
  CHECK(std::get<BuyAtBulk>(model("design_buy_at_bulk.json")).prices == std::vector<double>{4, 5, 5.5});
  CHECK(std::get<MatrixList>(model("design_matrices.json")).matrices.at(1).size() == 8);
  CHECK(std::get<Polytope>(model("design_inequalities.json")).rows.at(3).bound == -1);
}

TEST_CASE("evaluations and optima of version 1 open", "[saved]") {
  const Network network = pinned_network();
  const SavedEvaluation evaluation = read_evaluation(pinned("evaluate.json"), network);
  CHECK(evaluation.provision.cost == near(144));
  CHECK(evaluation.provision.worst.at(9).load == near(7));
  CHECK(evaluation.lower_bound.value == near(129));
  CHECK(read_evaluation(pinned("evaluate_stopped.json"), network).provision.ending == Ending::time_limit);

  const auto best = [&](const char* name) { return read_optimum(pinned(name), network).optimum; };
  CHECK(best("optimum_single_path.json").lower_bound == near(179, 1e-6));
  CHECK(best("optimum_single_path.json").matrix_bound.value == near(144));
  CHECK(best("optimum_multipath.json").routing == RoutingKind::multipath);
  CHECK(best("optimum_dynamic.json").cost == near(149));
  CHECK_FALSE(best("optimum_dynamic.json").provision.has_value());
  CHECK(best("optimum_dynamic_with_routes.json").provision.value().cost == near(100));
  CHECK(best("optimum_stopped.json").ending == Ending::time_limit);
  require_refusal({"robust", "verify", pinned("inputs/backbone.json"), pinned("optimum_dynamic.json")},
                  {"no short witness"});
  testing::require_error([&] { std::ignore = best("evaluate.json"); }, {"evaluate.json", "optimum"});
}

TEST_CASE("trees and routes and input files of version 1 open", "[saved]") {
  const Network network = pinned_network();
  Notices notices;
  const CostNetwork costs = cost_network(network, "", notices);
  for (const char* name : {"fit.json", "fit.csv"}) {
    const DemandTree tree = read_tree(pinned(name), network, notices).tree;
    CHECK(tree[DemandTree::root()].name == "core");
    CHECK(optimal_hubbing(costs, tree).cost == near(201.6));
  }
  const DemandTree regions = read_tree(pinned("inputs/regions.json"), network, notices).tree;
  CHECK(constrained_hubbing(costs, regions, read_limits(pinned("inputs/limits.json"), regions)).cost == 246);
  for (const auto& [model, name] : {std::pair("inputs/bulk.json", "design_buy_at_bulk.json"),
                                    std::pair("inputs/inequalities.json", "design_inequalities.json"),
                                    std::pair("design_tree.json", "design_tree.json")}) {
    const std::unique_ptr<Universe> universe = make_universe(read_universe(pinned(model), network));
    CHECK(evaluate(costs, *universe, read_routes(pinned(name), network, universe->peaks())).cost ==
          near(read_design(pinned(name), network).design.cost()));
  }
}

}  // namespace netdesign::robust
