// Designs a network for two regions of a grid, and checks the answer.
#include <cstdio>

#include "netdesign/common/generators.hpp"
#include "netdesign/robust/design.hpp"
#include "netdesign/robust/verify.hpp"

int main() {
  using namespace netdesign;
  using namespace netdesign::robust;

  const Graph grid = grid_graph(3, 8);
  const CostNetwork network{grid, std::vector<double>(grid.edge_count(), 1)};

  // Each terminal has up to 4 units of traffic, and at most 1 unit runs between the regions.
  DemandTree tree;
  const TreeNodeId west = tree.add_hub(DemandTree::root(), 1, "west");
  const TreeNodeId east = tree.add_hub(DemandTree::root(), 1, "east");
  for (const std::size_t node : {1, 8, 17}) tree.add_terminal(west, 4, NodeId(node));
  for (const std::size_t node : {6, 15, 22}) tree.add_terminal(east, 4, NodeId(node));

  const Design plan = design(network, tree);
  std::printf("hubs at nodes %zu and %zu\n", plan.hubbing.places[west].index(),
              plan.hubbing.places[east].index());
  std::printf("cost %g; no design costs less than %g\n", plan.cost(), plan.lower_bound.value);

  const bool proven = verify_hubbing(network, tree, plan.hubbing).valid() &&
                      verify_lower_bound(network, tree, plan.lower_bound).valid();
  return proven ? 0 : 1;
}
