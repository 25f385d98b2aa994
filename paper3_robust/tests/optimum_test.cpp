#include "netdesign/robust/optimum.hpp"

#include <algorithm>

#include "fixtures.hpp"
#include "netdesign/common/linear_program.hpp"
#include "netdesign/robust/conjecture.hpp"
#include "netdesign/robust/verify.hpp"

namespace netdesign::robust {
using testing::near;
namespace {

/// The dynamic optimum as one program, with a flow for every entry of every matrix.
double dynamic_by_one_program(const CostNetwork& network, const std::vector<Demands>& matrices) {
  LinearProgram program;
  for (const double cost : network.cost) program.add_variable({.cost = cost});
  for (const Demands& matrix : matrices) {
    std::vector<std::vector<Term>> load(network.cost.size());
    for (const Demand& demand : matrix) {
      std::vector<std::vector<Term>> outflow(network.graph.node_count());
      for (const NodeId node : network.graph.nodes()) {
        for (const Arc& arc : network.graph.out(node)) {
          load[arc.edge].push_back({program.add_variable(), 1});
          outflow[node].push_back(load[arc.edge].back());
          outflow[arc.neighbour].push_back({load[arc.edge].back().variable, -1});
        }
      }
      for (const NodeId node : network.graph.nodes()) {
        if (node != demand.target)
          program.add_equal(outflow[node], node == demand.source ? demand.amount : 0);
      }
    }
    for (std::size_t edge = 0; edge < load.size(); ++edge) {
      load[edge].push_back({VariableId(edge), -1});
      program.add_at_most(load[edge], 0);
    }
  }
  return solve_lp(program).objective;
}

Polytope random_rows(std::size_t nodes, Random& random) {
  std::vector<Edge> pairs = complete_graph(nodes).edge_list();
  random.shuffle(pairs);
  Polytope polytope{{{{}, 2}, {{}, 3}, {{}, 2}}};
  for (std::size_t i = 0; i < 8; ++i)
    polytope.rows[random.below(3)].terms.push_back({pairs[i / 2].tail, pairs[i / 2].head, 1});
  return polytope;
}

}  // namespace

TEST_CASE("the optima match enumeration and a second formulation", "[optimum]") {
  Random random(1);
  int split_helps = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const CostNetwork network = random_instance({5, 6, 2, 1, 2}, random).network;
    const std::unique_ptr<Universe> rows = make_universe(random_rows(5, random));
    const std::vector<Demands> corners = rows->corners(1000, {}).value();
    double listed = infinity;
    for (const RoutingTemplate& routes : all_templates(network.graph, rows->peaks(), 10000)) {
      listed = std::min(listed, evaluate(network, *make_universe(MatrixList{corners}), routes).cost);
    }
    const double split = optimum(network, *rows, RoutingKind::multipath).cost;
    split_helps += split < listed - 1e-6 ? 1 : 0;
    const std::unique_ptr<Universe> list = make_universe(MatrixList{corners});
    for (const Universe* universe : {rows.get(), list.get()}) {
      for (const auto& [routing, expected] :
           {std::pair(RoutingKind::single_path, listed), std::pair(RoutingKind::multipath, split),
            std::pair(RoutingKind::dynamic, dynamic_by_one_program(network, corners))}) {
        const Optimum best = optimum(network, *universe, routing);
        CHECK(best.ending == Ending::finished);
        CHECK(best.cost == near(expected, 1e-7));
        CHECK(best.lower_bound == near(expected, 1e-6));
      }
    }
  }
  CHECK(split_helps > 0);  // or the integer program was never needed
}

TEST_CASE("the optima do not depend on units or numbering", "[optimum]") {
  Random random(2);
  for (int trial = 0; trial < 8; ++trial) {
    const TreeInstance instance =
        trial < 2 ? random_instance({6, 9, 4}, random) : rough_instance({6, 9, 5}, random);
    for (const RoutingKind routing :
         {RoutingKind::single_path, RoutingKind::multipath, RoutingKind::dynamic}) {
      const Optimum plain = optimum(instance.network, instance.tree, routing);
      CHECK(plain.ending == Ending::finished);
      for (const double unit : {1e-9, 1e12}) {
        const TreeInstance other = disguised(instance, unit, unit, random);
        const Optimum scaled = optimum(other.network, *make_universe(other.tree), routing);
        CHECK(scaled.cost == near(plain.cost * unit * unit, 1e-6));
        if (scaled.provision) CHECK(verify_provision(other.network, other.tree, *scaled.provision).valid());
      }
    }
  }
}

TEST_CASE("a stopped optimum has true bounds", "[optimum]") {
  Random random(3);
  const TreeInstance instance = random_instance({7, 11, 5}, random);
  for (const RoutingKind routing : {RoutingKind::single_path, RoutingKind::multipath, RoutingKind::dynamic}) {
    const double exact = optimum(instance.network, instance.tree, routing).cost;
    const Optimum stopped = optimum(instance.network, instance.tree, routing, expired());
    CHECK(stopped.ending == Ending::time_limit);
    CHECK(stopped.lower_bound <= exact);
    CHECK(stopped.cost >= exact);
    CHECK(verify_provision(instance.network, instance.tree, stopped.provision.value()).valid());
  }
}

TEST_CASE("an optimum that is out of reach is refused at once", "[optimum]") {
  const DemandTree star = hose_tree(std::vector<double>(144, 1));
  testing::require_error(
      [&] { std::ignore = optimum(unit_costs(grid_graph(12, 12)), star, RoutingKind::multipath); },
      {"`design`"});
}

TEST_CASE("worst costs find the lead of capacities that beat hubbing", "[conjecture]") {
  // On a 4-cycle the hubbings buy 1 on every edge on average, which is twice these capacities.
  const TreeInstance ring{unit_costs(cycle_graph(4)), hose_tree({1, 1, 1, 1})};
  CHECK(worst_costs(ring, {0.5, 0.5, 0.5, 0.5}).ratio == near(2));
  CHECK(worst_costs(ring, optimal_hubbing(ring.network, ring.tree).capacity).ratio == near(1));
}

TEST_CASE("exact comparison tells apart what floating point cannot", "[conjecture]") {
  const TreeInstance instance{{path_graph(3), {1, 0x1p-70}}, hose_tree({1, 0, 1})};
  const ExactComparison costs =
      compare_exactly(instance, shortest_path_template(instance.network, {between(0, 2, 1)}));
  CHECK(costs.hubbing_cost == "1180591620717411303425/1180591620717411303424");
  CHECK(costs.template_cost == costs.hubbing_cost);
  CHECK_FALSE(costs.template_cheaper);
}

TEST_CASE("on the relay network splitting beats hubbing and single paths do not", "[conjecture]") {
  const TreeInstance instance{relay_network(5), hose_tree(std::vector<double>(5, 1))};
  const Optimum split = optimum(instance.network, instance.tree, RoutingKind::multipath);
  CHECK(split.cost == near(20.0 / 3));
  const ExactComparison costs = compare_exactly(instance, split.provision.value().routes);
  CHECK(costs.hubbing_cost == "7");
  CHECK(costs.template_cheaper);
  CHECK(optimum(instance.network, instance.tree, RoutingKind::single_path).lower_bound == near(7, 1e-6));
}

TEST_CASE("the search finds counterexamples where templates may split", "[conjecture]") {
  const SearchPlan plan = plan_search({.enumerated_nodes = 0, .random_trials = 64, .multipath = true});
  int found = 0;
  for (std::size_t index = 0; index < 64; index += 8)
    found += run_trial(plan, index).value().counterexample ? 1 : 0;
  CHECK(found > 0);
}

TEST_CASE("the enumeration has every small graph and tree once", "[conjecture]") {
  // There are 6 and 21 connected graphs on 4 and 5 nodes, of which 2 and 3 are trees.
  const SearchPlan plan = plan_search({.enumerated_nodes = 5, .enumerated_capacity = 1});
  CHECK(plan.graphs.size() == 4 + 18);
  REQUIRE(plan.enumerated_trials == 4 * 3 + 18 * (5 * 3 + 15));
  std::vector<std::vector<std::size_t>> shapes;
  for (std::size_t index = plan.enumerated_trials - 15; index < plan.enumerated_trials; ++index) {
    const DemandTree tree = enumerated_instance(plan, index).tree;
    shapes.emplace_back();
    const Graph pairs = complete_graph(5);
    for (const Edge& pair : pairs.edge_list())
      shapes.back().push_back(tree_path(tree, tree.leaf_of(pair.tail), tree.leaf_of(pair.head)).size());
  }
  std::sort(shapes.begin(), shapes.end());
  CHECK(std::adjacent_find(shapes.begin(), shapes.end()) == shapes.end());
}

}  // namespace netdesign::robust
