#include "netdesign/robust/optimum.hpp"

#include "fixtures.hpp"
#include "netdesign/common/linear_program.hpp"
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
    const double split = optimum(network, *rows, {RoutingKind::multipath}).cost;
    split_helps += split < listed - 1e-6 ? 1 : 0;
    const std::unique_ptr<Universe> list = make_universe(MatrixList{corners});
    for (const Universe* universe : {rows.get(), list.get()}) {
      for (const auto& [routing, expected] :
           {std::pair(RoutingKind::single_path, listed), std::pair(RoutingKind::multipath, split),
            std::pair(RoutingKind::dynamic, dynamic_by_one_program(network, corners))}) {
        const Optimum best = optimum(network, *universe, {routing});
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
      const Optimum plain = optimum(instance.network, instance.tree, {routing});
      CHECK(plain.ending == Ending::finished);
      for (const double unit : {1e-9, 1e12}) {
        const TreeInstance other = disguised(instance, unit, unit, random);
        const Optimum scaled = optimum(other.network, *make_universe(other.tree), {routing});
        CHECK(scaled.cost == near(plain.cost * unit * unit, 1e-6));
        if (scaled.provision) CHECK(verify_provision(other.network, other.tree, *scaled.provision).valid());
      }
    }
  }
}

TEST_CASE("an edge of huge cost does not upset an optimum with lower limits", "[optimum]") {
  CostNetwork network = unit_costs(cycle_graph(5));
  const Polytope rows{
      {{{between(0, 2, 1), between(1, 3, 1), between(2, 4, 1)}, 2}, {{between(0, 2, -1)}, -0.5}}};
  network.cost[4] = 1e30;
  const Optimum best = optimum(network, rows, {RoutingKind::multipath});
  CHECK(best.ending == Ending::finished);
  CHECK(best.cost == near(7));
}

TEST_CASE("a faint demand is not dropped from a dynamic optimum", "[optimum]") {
  CostNetwork network = unit_costs(cycle_graph(5));
  network.cost[0] = 0;
  const MatrixList list{{{between(0, 1, 1e15)}, {between(1, 3, 1)}, {between(2, 4, 1)}}};
  const Optimum best = optimum(network, list, {RoutingKind::dynamic});
  CHECK(best.cost >= 2);  // what each small matrix costs alone
  CHECK(best.lower_bound >= 2);
}

TEST_CASE("a stopped optimum has true bounds", "[optimum]") {
  Random random(3);
  const TreeInstance instance = random_instance({7, 11, 5}, random);
  for (const RoutingKind routing : {RoutingKind::single_path, RoutingKind::multipath, RoutingKind::dynamic}) {
    const double exact = optimum(instance.network, instance.tree, {routing}).cost;
    const Optimum stopped = optimum(instance.network, instance.tree, {routing}, expired());
    CHECK(stopped.ending == Ending::time_limit);
    CHECK(stopped.lower_bound <= exact);
    CHECK(stopped.cost >= exact);
    CHECK(verify_provision(instance.network, instance.tree, stopped.provision.value()).valid());
  }
}

TEST_CASE("an optimum that is out of reach is refused at once", "[optimum]") {
  const DemandTree star = hose_tree(std::vector<double>(144, 1));
  testing::require_error(
      [&] { std::ignore = optimum(unit_costs(grid_graph(12, 12)), star, {RoutingKind::multipath}); },
      {"`design`"});
}

}  // namespace netdesign::robust
