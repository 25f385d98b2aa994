#include "netdesign/oblivious/saved.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "netdesign/common/readers.hpp"
#include "parts.hpp"

namespace netdesign::oblivious {
namespace {

Json route_as_json(const Network& network, const Route& route) {
  Json paths = Json::array();
  for (const PathFlow& path : route.paths) {
    Json nodes = Json::array();
    for (const NodeId node : path_nodes(network.graph, path.edges, route.source))
      nodes.push_back(node_json(network, node));
    Json entry = Json::object({{"share", path.amount}});
    entry.set("nodes", std::move(nodes)).set("edges", path.edges);
    paths.push_back(std::move(entry));
  }
  Json object = Json::object(
      {{"source", node_json(network, route.source)}, {"target", node_json(network, route.target)}});
  object.set("paths", std::move(paths));
  return object;
}

/// Adds a sparse vector to `object`, as the lists `edges` and `name`.
Json with_edge_values(Json object, const char* name, const std::vector<EdgeValue>& entries) {
  object.set("edges", Json::generated(entries.size(), [&entries](std::size_t k) { return entries[k].edge; }));
  object.set(name, Json::generated(entries.size(), [&entries](std::size_t k) { return entries[k].value; }));
  return object;
}

Json demands_as_json(const Network& network, const std::vector<LinkDemand>& demands) {
  auto flat = std::make_shared<std::vector<std::pair<EdgeId, const SourceFlow*>>>();
  for (const LinkDemand& demand : demands) {
    for (const SourceFlow& source : demand.sources) flat->emplace_back(demand.link, &source);
  }
  return Json::generated(flat->size(), [&network, flat](std::size_t k) {
    const auto [link, source] = (*flat)[k];
    return with_edge_values(Json::object({{"link", link}, {"source", node_json(network, source->source)}}),
                            "flows", source->flow);
  });
}

/// Takes the long lists of a saved result, one element at a time.
class SolutionReader {
 public:
  SolutionReader(const Network& network, SavedSolution& saved)
      : graph_(network.graph), index_(network), saved_(saved) {}

  bool take(std::string_view key, const Json& item) {
    Solution& solution = saved_.solution;
    if (key == "routes") {
      solution.routing.push_back(route(item));
    } else if (key == "metrics") {
      solution.metrics.resize(graph_.edge_count());
      solution.metrics[edge(item.at("link"))] = edge_values(item, "lengths");
    } else if (key == "demands" && item.kind() == Json::Kind::object && item.find("link") != nullptr) {
      const EdgeId link = edge(item.at("link"));
      if (solution.demands.empty() || solution.demands.back().link != link)
        solution.demands.push_back({link, {}});
      solution.demands.back().sources.push_back(
          {index_.named_by(item.at("source")), edge_values(item, "flows")});
    } else {
      return false;
    }
    return true;
  }

 private:
  [[nodiscard]] EdgeId edge(const Json& position) const {
    return EdgeId(position.index(graph_.edge_count()));
  }

  [[nodiscard]] std::vector<EdgeValue> edge_values(const Json& object, const char* name) const {
    const std::vector<Json>& edges = object.at("edges").items();
    const std::vector<Json>& values = object.at(name).items();
    if (edges.size() != values.size()) {
      throw InputError(object.location(), fmt::format("`edges` and `{}` differ in length", name));
    }
    std::vector<EdgeValue> entries(edges.size());
    for (std::size_t k = 0; k < edges.size(); ++k) entries[k] = {edge(edges[k]), values[k].number()};
    return entries;
  }

  [[nodiscard]] Path edges_along(const std::vector<NodeId>& nodes, const Location& where) const {
    Path edges;
    for (std::size_t step = 1; step < nodes.size(); ++step) {
      for (const Arc& arc : graph_.out(nodes[step - 1])) {
        if (arc.neighbour == nodes[step]) edges.push_back(arc.edge);
      }
      if (edges.size() < step)
        throw InputError(where, fmt::format("no edge makes step {} of the path", step));
      if (edges.size() > step) {
        throw InputError(where, fmt::format("step {} of the path has parallel edges; give `edges`", step));
      }
    }
    return edges;
  }

  PathFlow path(const Json& item, const Route& route) {
    PathFlow path{.amount = item.at("share").number()};
    const Json* edges = item.find("edges");
    const Json* names = edges == nullptr ? &item.at("nodes") : item.find("nodes");
    std::vector<NodeId> nodes;
    if (names != nullptr) {
      for (const Json& name : names->items()) nodes.push_back(index_.named_by(name));
    }
    if (edges == nullptr) {
      path.edges = edges_along(nodes, item.location());
    } else {
      for (const Json& position : edges->items()) path.edges.push_back(edge(position));
    }
    // A path that is no walk at all is left for the check of the routing.
    if (names != nullptr && saved_.consistency.valid() &&
        is_walk(graph_, path.edges, route.source, route.target) &&
        nodes != path_nodes(graph_, path.edges, route.source)) {
      saved_.consistency.faults.push_back(
          fmt::format("line {}: the nodes of a path are not those of its edges", item.location().line));
    }
    return path;
  }

  Route route(const Json& item) {
    Route route{.source = index_.named_by(item.at("source")), .target = index_.named_by(item.at("target"))};
    for (const Json& entry : item.at("paths").items()) route.paths.push_back(path(entry, route));
    return route;
  }

  const Graph& graph_;
  NodeIndex index_;
  SavedSolution& saved_;
};

void sort_routes(const Graph& graph, Routing& routing) {
  const auto before = [](const Route& a, const Route& b) {
    return Pair{a.source, a.target} < Pair{b.source, b.target};
  };
  std::stable_sort(routing.begin(), routing.end(), before);
  if (graph.directed()) return;
  std::vector<Route*> backwards;
  for (Route& route : routing) {
    if (route.target < route.source && find_route(graph, routing, route.target, route.source) == nullptr) {
      backwards.push_back(&route);
    }
  }
  for (Route* route : backwards) turn_forwards(*route);
  std::stable_sort(routing.begin(), routing.end(), before);
}

}  // namespace

Json routing_json(const Network& network, const Routing& routing) {
  return Json::generated(routing.size(),
                         [&network, &routing](std::size_t k) { return route_as_json(network, routing[k]); });
}

Json solution_json(const Network& network, const Solution& solution) {
  const auto metric = [&solution](std::size_t e) {
    return with_edge_values(Json::object({{"link", e}}), "lengths", solution.metrics[e]);
  };
  return Json::object({{"ratio", solution.ratio},
                       {"lower_bound", solution.lower_bound},
                       {"routes", routing_json(network, solution.routing)},
                       {"metrics", Json::generated(solution.metrics.size(), metric)},
                       {"demands", demands_as_json(network, solution.demands)}});
}

SavedSolution read_solution(const std::string& path, const Network& network) {
  SavedSolution saved;
  SolutionReader reader(network, saved);
  saved.rest = parse_json(read_text(path), path,
                          [&](std::string_view key, const Json& item) { return reader.take(key, item); });
  if (const Json* format = saved.rest.find("format");
      format != nullptr && saved.rest.find("routes") == nullptr) {
    throw InputError(
        format->location(),
        fmt::format("this {} result holds no routing; `oblivious solve --out` saves one", format->dump()));
  }
  if (saved.rest.at("routes").kind() != Json::Kind::array) {
    throw InputError(saved.rest.at("routes").location(), "`routes` must be a list");
  }
  sort_routes(network.graph, saved.solution.routing);
  const auto read_bound = [&](const char* key, double& bound) {
    if (const Json* value = saved.rest.find(key); value != nullptr && !value->is_null())
      bound = value->number();
  };
  read_bound("ratio", saved.solution.ratio);
  read_bound("lower_bound", saved.solution.lower_bound);
  return saved;
}

}  // namespace netdesign::oblivious
