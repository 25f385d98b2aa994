// Unit costs and small capacities make ties everywhere. Neither a file's order nor its units may break them.
#include <map>

#include "fixtures.hpp"
#include "netdesign/robust/compare.hpp"
#include "netdesign/robust/fit.hpp"

namespace netdesign::robust {
using testing::near;
namespace {

/// What a planner would see, with amounts in the units of the original.
using Figures = std::map<std::string, double>;

void add_design(Figures& figures, const std::string& title, const CostNetwork& network, const Design& plan,
                double demand_unit) {
  for (const EdgeId edge : network.graph.edges()) {
    const auto [a, b] =
        std::minmax(network.names[network.graph.tail(edge)], network.names[network.graph.head(edge)]);
    figures[std::string(title).append(" buys ").append(a).append("-").append(b)] +=
        plan.capacity()[edge] / demand_unit;
  }
  for (const NodeId place : plan.hubbing.places) figures[title + " uses " + network.names[place]] += 1;
}

/// Traffic that is the same under any numbering: it follows from the order of the tree's leaves.
std::vector<Demands> history_on(const DemandTree& tree, double unit) {
  Random random(1);
  const auto terminal = [&] { return tree[tree.leaves()[random.below(tree.leaves().size())]].terminal; };
  std::vector<Demands> history(3);
  for (Demands& matrix : history) {
    while (matrix.size() < 8) matrix.push_back({terminal(), terminal(), unit * random.integer(1, 2)});
  }
  return history;
}

Figures figures_of(const TreeInstance& instance, double cost_unit, double demand_unit) {
  const CostNetwork& network = instance.network;
  const std::vector<Demands> history = history_on(instance.tree, demand_unit);
  const HubLimits limits{std::vector<double>(instance.tree.size(), 4 * cost_unit)};
  Figures figures;
  add_design(figures, "plain", network, design(network, instance.tree), demand_unit);
  add_design(figures, "simple", network, design(network, instance.tree, {.simple_paths = true}), demand_unit);
  add_design(figures, "limited", network, design(network, instance.tree, {limits}), demand_unit);
  add_design(figures, "embedded", network, design(network, MatrixList{history}, {.samples = 2}), demand_unit);
  for (const Clustering clustering : {Clustering::traffic, Clustering::distance}) {
    add_design(figures, clustering == Clustering::traffic ? "by traffic" : "by distance", network,
               design(network, fit_tree(network, history, {clustering})), demand_unit);
  }
  const Comparison costs = compare(network, instance.tree);
  figures["single hub"] = costs.given.single_hub.value() / cost_unit / demand_unit;
  figures["shortest paths"] = costs.given.shortest_paths.value() / cost_unit / demand_unit;
  return figures;
}

TreeInstance named_grid(std::size_t rows, std::size_t columns) {
  TreeInstance instance{unit_costs(grid_graph(rows, columns))};
  for (const NodeId node : instance.network.graph.nodes())
    instance.network.names.push_back(std::to_string(node.index()));
  return instance;
}

}  // namespace

TEST_CASE("hubs and capacities are the same in any order and any units", "[design][order]") {
  Random random(1);
  for (int trial = 0; trial < 6; ++trial) {
    TreeInstance instance = named_grid(4, 4);
    for (double& cost : instance.network.cost) cost = trial % 2 == 1 && random.chance(0.3) ? 0 : 1;
    instance.tree = random_demand_tree(random_nodes(16, 8, random), 2, random);
    const Figures expected = figures_of(instance, 1, 1);
    for (const auto& [cost_unit, demand_unit] :
         {std::pair(0.1, 1e12), std::pair(1e-9, 0.7), std::pair(1e90, 1e-90)}) {
      Figures found = figures_of(disguised(instance, cost_unit, demand_unit, random), cost_unit, demand_unit);
      CHECK(found.size() == expected.size());
      for (const auto& figure : expected) {
        CAPTURE(trial, cost_unit, figure.first);
        CHECK(found[figure.first] == near(figure.second, 1e-7));
      }
    }
  }
}

TEST_CASE("the greedy bound is the same in any order and any units", "[design][order][slow]") {
  Random random(2);
  const TreeInstance grid = named_grid(45, 46);
  const auto bound = [&](double unit) {
    const CostNetwork network = disguised(grid, unit, 1, random).network;
    std::vector<double> marginals;
    for (const std::string& name : network.names) marginals.push_back(unit * (1 + std::stoi(name) % 7));
    const LowerBound found = tree_demand_bound(network, hose_tree(marginals));
    CHECK_FALSE(found.best);
    return found.value / unit / unit;
  };
  const double expected = bound(1);
  CHECK(bound(0.1) == near(expected));
}

}  // namespace netdesign::robust
