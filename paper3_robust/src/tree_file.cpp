#include <fmt/core.h>

#include <map>
#include <numeric>

#include "netdesign/common/attributes.hpp"
#include "netdesign/robust/constrained_hubbing.hpp"

namespace netdesign::robust {
namespace {

void require_tree(const Network& file) {
  const Graph& graph = file.graph;
  if (graph.node_count() == 0) throw InputError({file.file}, "the demand tree has no nodes");
  std::vector<std::size_t> leader(graph.node_count());
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](std::size_t node) {
    while (leader[node] != node) node = leader[node] = leader[leader[node]];
    return node;
  };
  for (const EdgeId edge : graph.edges()) {
    if (find(graph.tail(edge)) == find(graph.head(edge))) {
      throw InputError(location(file, edge),
                       fmt::format("not a tree: the edge between {} and {} closes a cycle",
                                   file.nodes[graph.tail(edge)].id, file.nodes[graph.head(edge)].id));
    }
    leader[find(graph.tail(edge))] = find(graph.head(edge));
  }
  for (const NodeId node : graph.nodes()) {
    if (find(node) != find(0)) {
      throw InputError({file.file}, fmt::format("not a tree: nothing joins {} to {}", file.nodes[node].id,
                                                file.nodes[0].id));
    }
  }
}

/// Invalid if the tree has no inner node.
NodeId choose_root(const Network& file, const Graph& graph, std::string_view name) {
  const auto stated = file.attributes.find("root");
  if (name.empty() && stated != file.attributes.end()) name = stated->second;
  if (!name.empty()) {
    const NodeId root = NodeIndex(file).at(name, {file.file});
    if (graph.out(root).size() < 2) {
      throw InputError({file.file}, fmt::format("the root {} is a leaf; it must be an inner node", name));
    }
    return root;
  }
  for (const NodeId node : graph.nodes()) {
    if (graph.out(node).size() > 1) return node;
  }
  return {};
}

/// Some formats number their nodes and keep the names in labels. Reading such numbers as nodes of the network
/// would give a wrong tree without a word.
bool labels_name_the_leaves(const Network& file, const Graph& graph, const NodeIndex& index) {
  bool differs = false;
  for (const NodeId node : graph.nodes()) {
    if (graph.out(node).size() > 1) continue;
    const NodeRecord& leaf = file.nodes[node];
    if (leaf.label.empty() || !index.find(leaf.label).valid()) return false;
    differs = differs || index.find(leaf.label) != index.find(leaf.id);
  }
  return differs;
}

}  // namespace

DemandTree demand_tree(const Network& tree, const Network& network, Notices& notices, std::string_view root) {
  require_tree(tree);
  const Graph graph(tree.graph.node_count(), tree.graph.edge_list(), Direction::undirected);
  const std::vector<double> capacity = edge_numbers(tree, "capacity");
  const NodeIndex index(network);
  const NodeId top = choose_root(tree, graph, root);
  DemandTree result = top.valid() ? DemandTree(tree.nodes[top].id) : DemandTree();

  const bool by_label = labels_name_the_leaves(tree, graph, index);
  if (by_label)
    notices.emplace_back("The leaves of the tree are matched to the network by their labels, not their ids.");
  const auto add_leaf = [&](TreeNodeId parent, NodeId leaf, EdgeId edge) {
    const Location where = edge.valid() ? location(tree, edge) : Location{tree.file};
    const std::string& name = tree.nodes[leaf].id;
    const NodeId terminal = index.at(by_label ? tree.nodes[leaf].label : name, where);
    if (result.leaf_of(terminal).valid()) {
      throw InputError(where, fmt::format("the leaves {} and {} are the same node of the network", name,
                                          result[result.leaf_of(terminal)].name));
    }
    result.add_terminal(parent, edge.valid() ? capacity[edge] : 0, terminal, name);
  };
  if (!top.valid()) {  // a hub in the middle of a lone edge changes neither demands nor costs
    for (const NodeId node : graph.nodes()) {
      add_leaf(DemandTree::root(), node, graph.edge_count() > 0 ? EdgeId(0) : EdgeId());
    }
    return result;
  }

  std::vector<TreeNodeId> hub_of(graph.node_count());
  hub_of[top] = DemandTree::root();
  std::vector<NodeId> hubs{top};
  std::vector<NodeId> namesakes;
  for (std::size_t i = 0; i < hubs.size(); ++i) {
    const NodeId hub = hubs[i];
    if (index.find(tree.nodes[hub].id).valid()) namesakes.push_back(hub);
    for (const Arc& arc : graph.out(hub)) {
      if (graph.out(arc.neighbour).size() == 1) {
        add_leaf(hub_of[hub], arc.neighbour, arc.edge);
      } else if (!hub_of[arc.neighbour].valid()) {
        hub_of[arc.neighbour] = result.add_hub(hub_of[hub], capacity[arc.edge], tree.nodes[arc.neighbour].id);
        hubs.push_back(arc.neighbour);
      }
    }
  }
  if (!namesakes.empty()) {
    notices.push_back(fmt::format(
        "Inner nodes of the tree are hubs that may be placed anywhere, and have no traffic of their own, "
        "even if they share a name with a node of the network, as {} does.",
        tree.nodes[namesakes.front()].id));
  }
  return result;
}

std::vector<double> hop_limits(const Network& file, const DemandTree& tree) {
  const std::vector<double> stated = edge_numbers(file, "max_distance", infinity);
  std::vector<double> limits(tree.size(), infinity);
  if (stated.size() == 1) {  // the hub in the middle of a lone edge sits on one end
    limits.at(1) = 0;
    limits.at(2) = stated[0];
    return limits;
  }
  std::map<std::string_view, TreeNodeId> by_name;
  for (const TreeNodeId node : tree.nodes()) by_name[tree[node].name] = node;
  for (const EdgeId edge : file.graph.edges()) {
    const auto end = [&](NodeId node) { return by_name.at(file.nodes[node].id); };
    limits[std::max(end(file.graph.tail(edge)), end(file.graph.head(edge)))] = stated[edge];
  }
  return limits;
}

}  // namespace netdesign::robust
