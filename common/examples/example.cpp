// Finds a shortest path across a grid, and prints a picture of it as SVG.
#include <cstdio>

#include "netdesign/common/generators.hpp"
#include "netdesign/common/picture.hpp"
#include "netdesign/common/shortest_paths.hpp"

int main() {
  using namespace netdesign;
  const Network network = make_network(grid_graph(4, 6));
  const Graph& graph = network.graph;
  Random random(1);
  const std::vector<double> lengths = random_integers(graph.edge_count(), 1, 9, random);

  const NodeId source(0);
  const NodeId target(graph.node_count() - 1);
  const Path path = path_to(graph, shortest_paths(graph, lengths, source), target);

  View view;
  view.colour = {"length (km)", lengths};
  view.highlights = {{"shortest path", {source, target}, path}};
  Picture picture;
  picture.title = "Across a grid";
  picture.views = {view};
  std::fputs(to_svg(network, picture).c_str(), stdout);
  return is_walk(graph, path, source, target) ? 0 : 1;
}
