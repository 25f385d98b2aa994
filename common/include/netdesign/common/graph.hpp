/// @file
/// The graph that all three papers work on.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "netdesign/common/ids.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// The distance to a node that no path reaches, and an absent bound.
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Whether edges can be crossed one way or both.
enum class Direction : std::uint8_t { undirected, directed };

/// The ends of an edge. In an undirected graph their order only fixes the sign of a flow.
struct Edge {
  NodeId tail;
  NodeId head;
};

/// An edge as seen from one of its ends.
struct Arc {
  NodeId neighbour;
  EdgeId edge;
};

/// The edges of a walk, in order from its first node.
using Path = std::vector<EdgeId>;

/// An immutable multigraph in compressed rows. Lengths, capacities and flows are arrays indexed by id.
/// Like an array, it does not check the ids that its accessors are given; the free functions do.
class Graph {
 public:
  Graph() = default;
  /// Edge `i` of the graph is `edges[i]`. Parallel edges and self-loops are allowed. O(n + m).
  /// @throws InputError if an end is not below `node_count`.
  Graph(std::size_t node_count, std::vector<Edge> edges, Direction direction);

  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] std::size_t edge_count() const { return edges_.size(); }
  [[nodiscard]] Direction direction() const { return direction_; }
  [[nodiscard]] bool directed() const { return direction_ == Direction::directed; }

  [[nodiscard]] IdRange<NodeId> nodes() const { return IdRange<NodeId>(node_count_); }
  [[nodiscard]] IdRange<EdgeId> edges() const { return IdRange<EdgeId>(edges_.size()); }
  [[nodiscard]] const std::vector<Edge>& edge_list() const { return edges_; }
  [[nodiscard]] NodeId tail(EdgeId edge) const { return edges_[edge].tail; }
  [[nodiscard]] NodeId head(EdgeId edge) const { return edges_[edge].head; }
  /// The end of `edge` that is not `node`.
  [[nodiscard]] NodeId opposite(EdgeId edge, NodeId node) const {
    return tail(edge) == node ? head(edge) : tail(edge);
  }

  /// The edges by which one can leave `node`, in input order: all incident edges if undirected.
  [[nodiscard]] std::span<const Arc> out(NodeId node) const { return out_.row(node); }
  /// The edges by which one can enter `node`: the same as out() if undirected.
  [[nodiscard]] std::span<const Arc> in(NodeId node) const { return (directed() ? in_ : out_).row(node); }

 private:
  struct Rows {
    std::vector<std::uint32_t> first;
    std::vector<Arc> arcs;
    [[nodiscard]] std::span<const Arc> row(NodeId node) const {
      return {arcs.data() + first[node], arcs.data() + first[node + 1]};
    }
  };
  [[nodiscard]] Rows compress(bool at_tails, bool at_heads) const;

  std::size_t node_count_ = 0;
  Direction direction_ = Direction::undirected;
  std::vector<Edge> edges_;
  Rows out_;
  Rows in_;
};

/// The same graph with every edge turned round.
[[nodiscard]] Graph reversed(const Graph& graph);

/// Whether `path` is a walk of the graph from `source` to `target`. Safe for any ids.
[[nodiscard]] bool is_walk(const Graph& graph, const Path& path, NodeId source, NodeId target);

/// The nodes that the walk `path` visits, starting with `source`.
[[nodiscard]] std::vector<NodeId> path_nodes(const Graph& graph, const Path& path, NodeId source);

/// The walk `path` from `source` with its cycles cut out: a simple path between the same ends.
[[nodiscard]] Path without_cycles(const Graph& graph, const Path& path, NodeId source);

/// The sum of `length` over the edges of `path`.
[[nodiscard]] double path_length(const Path& path, std::span<const double> length);

/// Traffic between two nodes.
struct Demand {
  NodeId source;
  NodeId target;
  double amount = 0;
};

/// A sparse demand matrix.
using Demands = std::vector<Demand>;

/// @}

}  // namespace netdesign
