// The best oblivious routing of a 3 x 3 grid, checked, and the paths between two of its corners.
#include <cstdio>

#include "netdesign/common/generators.hpp"
#include "netdesign/oblivious/solve.hpp"
#include "netdesign/oblivious/verify.hpp"

int main() {
  using namespace netdesign;
  const oblivious::CapacityNetwork network = oblivious::with_unit_capacities(grid_graph(3, 3));
  const oblivious::Solution solution = oblivious::solve(network, {.gap = 1e-6});
  std::printf("the optimal ratio is between %.6f and %.6f\n", solution.lower_bound, solution.ratio);

  const Route* route = oblivious::find_route(network.graph, solution.routing, NodeId(0), NodeId(8));
  for (const PathFlow& path : route->paths) {
    std::printf("%5.1f%% via", 100 * path.amount);
    for (const NodeId node : path_nodes(network.graph, path.edges, route->source))
      std::printf(" %zu", node.index());
    std::printf("\n");
  }
  return oblivious::verify_solution(network, solution).valid() ? 0 : 1;
}
