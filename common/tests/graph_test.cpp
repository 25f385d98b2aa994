#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "netdesign/common/connectivity.hpp"
#include "netdesign/common/flows.hpp"
#include "netdesign/common/generators.hpp"
#include "netdesign/common/shortest_paths.hpp"
#include "testing.hpp"

namespace netdesign {
namespace {

// May have self-loops, parallel edges and several components.
Graph untidy_graph(Random& random, Direction direction) {
  const std::size_t nodes = 2 + random.below(6);
  std::vector<Edge> edges(random.below(14));
  for (Edge& edge : edges) edge = {NodeId(random.below(nodes)), NodeId(random.below(nodes))};
  return {nodes, edges, direction};
}

std::vector<double> relaxed_distances(const Graph& graph, const std::vector<double>& length,
                                      std::vector<double> distance) {
  for (std::size_t round = 0; round < graph.node_count(); ++round) {
    for (const EdgeId e : graph.edges()) {
      distance[graph.head(e)] = std::min(distance[graph.head(e)], distance[graph.tail(e)] + length[e]);
      if (!graph.directed())
        distance[graph.tail(e)] = std::min(distance[graph.tail(e)], distance[graph.head(e)] + length[e]);
    }
  }
  return distance;
}

// Two edges share a block exactly if no single node separates them.
bool no_node_separates(const Graph& graph, EdgeId a, EdgeId b) {
  for (const NodeId removed : graph.nodes()) {
    std::vector<Edge> rest;
    for (const Edge edge : graph.edge_list()) {
      if (edge.tail != removed && edge.head != removed) rest.push_back(edge);
    }
    const Components parts = connected_components({graph.node_count(), rest, Direction::undirected});
    const auto end = [&](EdgeId e) { return graph.tail(e) == removed ? graph.head(e) : graph.tail(e); };
    if (parts.of[end(a)] != parts.of[end(b)]) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("a graph refuses an edge to a node that it lacks") {
  testing::require_error([] { Graph(2, {{NodeId(0), NodeId(2)}}, Direction::directed); }, {"edge 0"});
}

TEST_CASE("the graph functions refuse arguments that do not fit") {
  const Graph line = path_graph(3);
  const NodeId first(0);
  const NodeId last(2);
  const std::vector<double> ones{1, 1};
  for (const std::vector<double>& bad : {std::vector<double>{1}, {1, -infinity}, {std::nan(""), 1}}) {
    CHECK_THROWS_AS(shortest_paths(line, bad, first), InputError);
    CHECK_THROWS_AS(all_distances(line, bad), InputError);
    CHECK_THROWS_AS(max_flow(line, bad, first, last), InputError);
    CHECK_THROWS_AS(decompose_flow(line, bad, first, last), InputError);
  }
  for (const NodeId unknown : {NodeId(), NodeId(3)}) {
    CHECK_THROWS_AS(shortest_paths(line, ones, unknown), InputError);
    CHECK_THROWS_AS(path_to(line, shortest_paths(line, ones, first), unknown), InputError);
    CHECK_THROWS_AS(max_flow(line, ones, first, unknown), InputError);
    CHECK_THROWS_AS(decompose_flow(line, ones, unknown, last), InputError);
    CHECK_THROWS_AS(reachable_from(line, unknown), InputError);
  }
  CHECK_THROWS_AS(path_nodes(line, {EdgeId(2)}, first), InputError);
  CHECK_THROWS_AS(path_length({EdgeId(2)}, ones), InputError);
  ShortestPathSearch search(line);
  CHECK_THROWS_AS(search.from(NodeId(1), std::vector<double>{1, -1}), InputError);
  CHECK(search.from(first, ones).order == std::vector{first, NodeId(1), last});
  CHECK_THROWS_AS(hypercube_graph(64), InputError);
  CHECK_THROWS_AS(complete_graph(10'000'000), InputError);
  CHECK_THROWS_AS(grid_graph(std::size_t{1} << 32U, std::size_t{1} << 32U), InputError);
  CHECK_THROWS_AS(Random(1).integer(5, 1), InputError);
  CHECK_THROWS_AS(Control().within(std::nan("")), InputError);
  CHECK(Control().within(-1e300).should_stop());
}

TEST_CASE("walks are checked, and lose their cycles") {
  const Graph ring = cycle_graph(4);
  const Path walk{EdgeId(0), EdgeId(1), EdgeId(1), EdgeId(0), EdgeId(3)};
  CHECK(is_walk(ring, walk, NodeId(0), NodeId(3)));
  CHECK_FALSE(is_walk(ring, walk, NodeId(0), NodeId(2)));
  CHECK_FALSE(is_walk(ring, {EdgeId(9)}, NodeId(0), NodeId(1)));
  CHECK_FALSE(is_walk(bidirected(ring), {EdgeId(1)}, NodeId(0), NodeId(1)));
  CHECK(is_walk(reversed(bidirected(ring)), {EdgeId(1)}, NodeId(0), NodeId(1)));
  CHECK(without_cycles(ring, walk, NodeId(0)) == Path{EdgeId(3)});
}

TEST_CASE("shortest paths agree with Bellman-Ford") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Graph graph = untidy_graph(random, trial % 2 == 0 ? Direction::directed : Direction::undirected);
    std::vector<double> length = random_integers(graph.edge_count(), 0, 5, random);
    std::replace(length.begin(), length.end(), 5.0, infinity);
    std::vector<double> start(graph.node_count(), infinity);
    start[0] = 0;
    ShortestPathSearch search(graph);
    const ShortestPathTree tree = search.from(NodeId(0), length);
    REQUIRE(tree.distance == relaxed_distances(graph, length, start));
    for (const NodeId node : tree.order) {
      REQUIRE(is_walk(graph, path_to(graph, tree, node), NodeId(0), node));
      REQUIRE(path_length(path_to(graph, tree, node), length) == tree.distance[node]);
    }
    REQUIRE(all_distances(graph, length).front() == tree.distance);
  }
}

TEST_CASE("a maximum flow is feasible, fills its cut and splits into simple paths") {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Graph graph = untidy_graph(random, trial % 2 == 0 ? Direction::directed : Direction::undirected);
    std::vector<double> capacity(graph.edge_count());
    for (double& value : capacity) value = random.uniform() * (random.chance(0.3) ? 1e6 : 1e-3);
    const MaxFlow result = max_flow(graph, capacity, NodeId(0), NodeId(1));
    REQUIRE((result.source_side[0] && !result.source_side[1]));
    double cut = 0;
    for (const EdgeId e : graph.edges()) {
      const bool tail = result.source_side[graph.tail(e)];
      if (tail != result.source_side[graph.head(e)] && (tail || !graph.directed())) cut += capacity[e];
      REQUIRE(std::abs(result.flow[e]) <= capacity[e] * (1 + 1e-12));
    }
    REQUIRE(result.value == testing::near(cut, 1e-12));
    const std::vector<PathFlow> paths = decompose_flow(graph, result.flow, NodeId(0), NodeId(1));
    REQUIRE(paths.size() <= graph.edge_count());
    double carried = 0;
    for (const PathFlow& path : paths) {
      REQUIRE(is_walk(graph, path.edges, NodeId(0), NodeId(1)));
      REQUIRE(without_cycles(graph, path.edges, NodeId(0)) == path.edges);
      carried += path.amount;
    }
    REQUIRE(carried == testing::near(cut, 1e-12));
  }
}

TEST_CASE("decomposing drops cycles and dead ends") {
  const auto edge = [](int tail, int head) { return Edge{NodeId(tail), NodeId(head)}; };
  const Graph graph(5, {edge(0, 1), edge(1, 2), edge(2, 1), edge(1, 3), edge(1, 4)}, Direction::directed);
  const auto paths = decompose_flow(graph, std::vector<double>{1, 5, 5, 1, 2}, NodeId(0), NodeId(3));
  REQUIRE(paths.size() == 1);
  CHECK(paths[0].edges == Path{EdgeId(0), EdgeId(3)});
  CHECK(paths[0].amount == 1);
}

TEST_CASE("blocks agree with removing each node") {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Graph graph = untidy_graph(random, Direction::directed);
    std::vector<int> block_of(graph.edge_count(), -1);
    int number = 0;
    for (const Block& block : biconnected_blocks(graph)) {
      for (const EdgeId e : block.edges) block_of[e] = number;
      ++number;
    }
    for (const EdgeId a : graph.edges()) {
      REQUIRE((block_of[a] < 0) == (graph.tail(a) == graph.head(a)));
      for (const EdgeId b : IdRange<EdgeId>(a)) {
        if (block_of[a] >= 0 && block_of[b] >= 0)
          REQUIRE((block_of[a] == block_of[b]) == no_node_separates(graph, a, b));
      }
    }
  }
}

TEST_CASE("a long path overflows no stack", "[slow]") {
  const Graph graph = path_graph(300000);
  CHECK(biconnected_blocks(graph).size() == graph.edge_count());
  CHECK(max_flow(graph, std::vector<double>(graph.edge_count(), 2), NodeId(0), NodeId(299999)).value == 2);
}

TEST_CASE("generated graphs have their sizes, and are connected") {
  Random random(4);
  const std::vector<std::pair<Graph, std::size_t>> families{{complete_graph(5), 10},
                                                            {complete_bipartite_graph(3, 4), 12},
                                                            {grid_graph(3, 4), 17},
                                                            {hypercube_graph(3), 12},
                                                            {petersen_graph(), 15},
                                                            {random_tree(9, random), 8},
                                                            {random_connected_graph(6, 99, random), 15},
                                                            {random_strong_digraph(7, 12, random), 12}};
  for (const auto& [graph, edges] : families) {
    CHECK(graph.edge_count() == edges);
    const std::vector<bool> reached = reachable_from(graph, NodeId(2));
    CHECK(std::count(reached.begin(), reached.end(), false) == 0);
  }
}

TEST_CASE("a seed gives SplitMix64's sequence, and weights are respected") {
  Random random(0);
  CHECK(random.bits() == 0xe220a8397b1dcdaf);
  CHECK(random.fork(1).bits() != random.fork(2).bits());
  std::vector<int> counts(3);
  for (int draw = 0; draw < 8000; ++draw) ++counts[random.weighted(std::vector<double>{1, 0, 3})];
  CHECK(counts[1] == 0);
  CHECK(counts[2] == testing::near(6000, 0.03));
}

TEST_CASE("parallel_for runs each index once, and rethrows the first failure") {
  std::vector<int> visits(100);
  parallel_for(visits.size(), 3, [&](std::size_t index, std::size_t) { ++visits[index]; });
  CHECK(visits == std::vector<int>(100, 1));
  const auto fail_late = [](std::size_t index, std::size_t) {
    if (index >= 40) throw InputError("at " + std::to_string(index));
  };
  testing::require_error([&] { parallel_for(100, 3, fail_late); }, {"at 40"});
}

TEST_CASE("work beyond the memory is refused with advice") {
  testing::require_error([] { require_memory(1e18, "the test", "buy more"); },
                         {"the test needs about", "buy more"});
  CHECK_NOTHROW(require_memory(2e7, "the test", "buy more"));
}

}  // namespace netdesign
