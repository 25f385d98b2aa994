/// @file
/// Tree demands (Definition 1 of @cite olver2010): the matrices that fit into a tree with capacities.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "netdesign/common/network.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

using TreeNodeId = Id<struct TreeNodeTag>;  ///< A node of a demand tree, and also the edge above it.

/// A node of a demand tree.
struct TreeNode {
  TreeNodeId parent;    ///< Invalid at the root.
  double capacity = 0;  ///< Of the edge to the parent: b in the paper.
  NodeId terminal;      ///< The network node that a leaf stands for; invalid at a hub.
  std::string name;
  std::vector<TreeNodeId> children;

  [[nodiscard]] bool is_terminal() const { return terminal.valid(); }
};

/// A rooted tree whose leaves are terminals and whose inner nodes are hubs. A matrix is feasible if the
/// traffic between the two sides of every edge is within the edge's capacity. The root is a hub and has
/// position 0; every node comes after its parent.
class DemandTree {
 public:
  /// A root alone.
  explicit DemandTree(std::string root_name = "hub");

  /// Adds a hub. @throws InputError if `parent` is no hub, or the capacity is negative or not finite.
  TreeNodeId add_hub(TreeNodeId parent, double capacity, std::string name = {});
  /// Adds a leaf. @throws InputError as add_hub() does, and if the tree already has that terminal.
  TreeNodeId add_terminal(TreeNodeId parent, double capacity, NodeId terminal, std::string name = {});

  [[nodiscard]] static TreeNodeId root() { return TreeNodeId(0); }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] IdRange<TreeNodeId> nodes() const { return IdRange<TreeNodeId>(nodes_.size()); }
  [[nodiscard]] const TreeNode& operator[](TreeNodeId node) const { return nodes_[node]; }
  /// The leaves, in the order in which they were added.
  [[nodiscard]] const std::vector<TreeNodeId>& leaves() const { return leaves_; }
  /// The leaf that stands for `terminal`; invalid if there is none.
  [[nodiscard]] TreeNodeId leaf_of(NodeId terminal) const;

 private:
  std::vector<TreeNode> nodes_;
  std::vector<TreeNodeId> leaves_;
  std::vector<TreeNodeId> leaf_of_;
};

/// The star whose demands are the hose matrices: node v takes part in at most `marginals[v]` of traffic.
[[nodiscard]] DemandTree hose_tree(const std::vector<double>& marginals);

/// The demand tree that the file `tree` describes: edges have a `capacity`, and leaves name nodes of
/// `network`. The root is the inner node `root`, else the file's attribute `root`, else its first inner node.
/// @throws InputError if it is not a tree, a capacity is missing, or a leaf is unknown.
[[nodiscard]] DemandTree demand_tree(const Network& tree, const Network& network, Notices& notices,
                                     std::string_view root = {});

/// The edges between two nodes, in order from `from`; each is named by its lower end.
[[nodiscard]] std::vector<TreeNodeId> tree_path(const DemandTree& tree, TreeNodeId from, TreeNodeId to);

/// By edge: the traffic of `matrix` that crosses it. @throws InputError for an end that is no terminal.
[[nodiscard]] std::vector<double> tree_loads(const DemandTree& tree, const Demands& matrix);

/// The largest load of `matrix` relative to capacity; the matrix is feasible if this is at most 1.
[[nodiscard]] double tree_congestion(const DemandTree& tree, const Demands& matrix);

/// @}

}  // namespace netdesign::robust
