#include "netdesign/common/shortest_paths.hpp"

#include <algorithm>

namespace netdesign {
namespace {

constexpr std::size_t heap_arity = 4;
constexpr std::uint32_t not_in_heap = UINT32_MAX;

}  // namespace

const ShortestPathTree& ShortestPathSearch::from(NodeId source, std::span<const double> length) {
  tree_.distance.assign(graph_->node_count(), infinity);
  tree_.distance.at(source) = 0;
  grow(length, 1);
  return tree_;
}

const ShortestPathTree& ShortestPathSearch::from_all(std::span<const double> start,
                                                     std::span<const double> length, double scale) {
  // `start` may be the distances of the previous run.
  if (start.data() != tree_.distance.data()) tree_.distance.assign(start.begin(), start.end());
  grow(length, scale);
  return tree_;
}

void ShortestPathSearch::grow(std::span<const double> length, double scale) {
  tree_.parent.assign(graph_->node_count(), EdgeId());
  tree_.order.clear();
  slot_.assign(graph_->node_count(), not_in_heap);
  const auto improve = [&](NodeId node) {
    if (slot_[node] == not_in_heap) {
      slot_[node] = static_cast<std::uint32_t>(heap_.size());
      heap_.emplace_back();
    }
    sift_up(slot_[node], {tree_.distance[node], node});
  };
  for (const NodeId node : graph_->nodes()) {
    if (tree_.distance[node] < infinity) improve(node);
  }
  while (!heap_.empty()) {
    const Entry nearest = pop();
    tree_.order.push_back(nearest.node);
    for (const Arc arc : graph_->out(nearest.node)) {
      // A closed edge at scale 0 gives NaN, which fails the comparison as it should.
      const double distance = nearest.distance + scale * length[arc.edge];
      if (distance < tree_.distance[arc.neighbour]) {
        tree_.distance[arc.neighbour] = distance;
        tree_.parent[arc.neighbour] = arc.edge;
        improve(arc.neighbour);
      }
    }
  }
}

void ShortestPathSearch::sift_up(std::size_t slot, Entry entry) {
  while (slot > 0) {
    const std::size_t parent = (slot - 1) / heap_arity;
    if (heap_[parent].distance <= entry.distance) break;
    heap_[slot] = heap_[parent];
    slot_[heap_[slot].node] = static_cast<std::uint32_t>(slot);
    slot = parent;
  }
  heap_[slot] = entry;
  slot_[entry.node] = static_cast<std::uint32_t>(slot);
}

ShortestPathSearch::Entry ShortestPathSearch::pop() {
  const Entry top = heap_.front();
  const Entry last = heap_.back();
  heap_.pop_back();
  slot_[top.node] = not_in_heap;
  if (heap_.empty()) return top;
  // The last entry nearly always belongs at the bottom: walk the hole down, then let the entry rise.
  std::size_t hole = 0;
  for (std::size_t first = 1; first < heap_.size(); first = hole * heap_arity + 1) {
    std::size_t least = first;
    for (std::size_t child = first + 1; child < std::min(first + heap_arity, heap_.size()); ++child) {
      least = heap_[child].distance < heap_[least].distance ? child : least;
    }
    heap_[hole] = heap_[least];
    slot_[heap_[hole].node] = static_cast<std::uint32_t>(hole);
    hole = least;
  }
  sift_up(hole, last);
  return top;
}

ShortestPathTree shortest_paths(const Graph& graph, std::span<const double> length, NodeId source) {
  return ShortestPathSearch(graph).from(source, length);
}

Path path_to(const Graph& graph, const ShortestPathTree& tree, NodeId target) {
  Path path;
  for (NodeId at = target; tree.parent[at].valid(); at = graph.opposite(path.back(), at)) {
    path.push_back(tree.parent[at]);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

std::vector<std::vector<double>> all_distances(const Graph& graph, std::span<const double> length) {
  ShortestPathSearch search(graph);
  std::vector<std::vector<double>> distances;
  for (const NodeId source : graph.nodes()) distances.push_back(search.from(source, length).distance);
  return distances;
}

}  // namespace netdesign
