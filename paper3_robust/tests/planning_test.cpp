#include <algorithm>

#include "fixtures.hpp"
#include "netdesign/robust/compare.hpp"
#include "netdesign/robust/fit.hpp"

namespace netdesign::robust {
using testing::near;

TEST_CASE("a fitted tree holds every matrix with just the margin to spare", "[fit]") {
  Random random(1);
  const CostNetwork network = random_instance({16, 26, 2}, random).network;
  std::vector<Demands> history(5);
  for (Demands& matrix : history) {
    for (int i = 0; i < 30; ++i)
      matrix.push_back({NodeId(random.below(14)), NodeId(random.below(14)), 1.0 + random.integer(0, 8)});
  }
  std::vector<std::string> groups{"x", "y", "x", "z", "y", "x", "", "z"};
  for (const Clustering clustering : {Clustering::traffic, Clustering::distance, Clustering::groups}) {
    const DemandTree tree = fit_tree(network, history, {clustering, groups, 0.25});
    std::vector<double> peak(tree.size());
    for (const Demands& matrix : history) {
      CHECK_FALSE(make_universe(tree)->separate(matrix).has_value());
      const std::vector<double> load = tree_loads(tree, matrix);
      for (const TreeNodeId edge : tree.nodes()) peak[edge] = std::max(peak[edge], load[edge]);
    }
    for (const TreeNodeId edge : tree.nodes()) CHECK(tree[edge].capacity == near(1.25 * peak[edge]));
    CHECK(tree_congestion(fit_tree(network, history, {clustering, groups}, expired()), history[0]) <= 1);

    for (const double unit : {1e-9, 1e12}) {
      std::vector<Demands> scaled = history;
      for (Demands& matrix : scaled) {
        for (Demand& demand : matrix) demand.amount *= unit;
      }
      CHECK(optimal_hubbing(network, fit_tree(network, scaled, {clustering, groups, 0.25})).cost ==
            near(optimal_hubbing(network, tree).cost * unit));
    }
  }
  testing::require_error([&] { std::ignore = fit_tree(network, {{}}); }, {"no traffic"});
}

TEST_CASE("clustering finds regions by traffic and by distance", "[fit]") {
  const CostNetwork line{path_graph(4), {1, 10, 1}};

  const auto siblings = [&](Clustering clustering, std::size_t a, std::size_t b) {
    const DemandTree tree =
        fit_tree(line, {{between(0, 2, 9), between(1, 3, 9), between(0, 1, 1)}}, {clustering});
    return tree[tree.leaf_of(NodeId(a))].parent == tree[tree.leaf_of(NodeId(b))].parent;
  };
  CHECK(siblings(Clustering::traffic, 0, 2));
  CHECK_FALSE(siblings(Clustering::traffic, 0, 1));
  const std::vector<Demands> local{{between(0, 1, 5), between(2, 3, 5), between(1, 2, 1)}};
  CHECK(optimal_hubbing(line, fit_tree(line, local, {Clustering::distance})).cost == 20);
}

TEST_CASE("ties between shortest paths go by name and not by position", "[compare]") {
  const auto middle = [](const std::vector<std::string>& names) {
    const CostNetwork ring{cycle_graph(4), {0.1, 0.7, 0.3, 0.5}, names};
    const Route route = shortest_path_template(ring, {between(0, 2, 1)}).front();
    return names[path_nodes(ring.graph, route.paths.front().edges, route.source)[1]];
  };
  CHECK(middle({"s", "a", "t", "b"}) == "a");
  CHECK(middle({"t", "b", "s", "a"}) == "a");
}

TEST_CASE("the comparison on two distant regions has the costs found by hand", "[compare]") {
  // Each terminal has 3, and 1 crosses the long link. One hub hauls all 6 of the far region across it.
  const CostNetwork line{path_graph(4), {1, 10, 1}};
  const Comparison costs = compare(line, complete_demand_tree(2, {3, 1}));
  CHECK(costs.given.hierarchical_hubs.value() == near(16));
  CHECK(costs.given.shortest_paths.value() == near(16));
  CHECK(costs.given.single_hub.value() == near(66));
  CHECK(costs.hose.shortest_paths.value() == near(66));
  CHECK(costs.hose.single_hub.value() == near(66));
  CHECK(costs.given.lower_bound <= 16 + 1e-9);
  const Comparison stopped = compare(line, complete_demand_tree(2, {3, 1}), {}, expired());
  CHECK(stopped.ending == Ending::time_limit);
  CHECK_FALSE(stopped.given.shortest_paths.has_value());
}

}  // namespace netdesign::robust
