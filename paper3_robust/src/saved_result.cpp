#include <fmt/core.h>

#include <map>
#include <memory>

#include "json_reading.hpp"
#include "netdesign/robust/saved.hpp"

namespace netdesign::robust {
namespace {

Path path_from_json(const Network& network, const Json& saved) {
  Path path;
  for (const Json& edge : saved.items()) path.emplace_back(edge.index(network.graph.edge_count()));
  return path;
}

/// One number for each edge of a large network would take a hundred times the memory as a tree of values.
Json numbers_json(const std::vector<double>& numbers) {
  return Json::generated(numbers.size(), [copy = std::make_shared<std::vector<double>>(numbers)](
                                             std::size_t i) { return Json((*copy)[i]); });
}

}  // namespace

Json routes_json(const Network& network, const RoutingTemplate& routes) {
  const auto copy = std::make_shared<RoutingTemplate>(routes);
  return Json::generated(routes.size(), [copy, &network](std::size_t i) {
    const Route& route = (*copy)[i];
    Json paths = Json::array();
    for (const PathFlow& path : route.paths) {
      Json nodes = Json::array();
      for (const NodeId node : path_nodes(network.graph, path.edges, route.source))
        nodes.push_back(node_json(network, node));
      paths.push_back(Json::object({{"share", path.amount}, {"nodes", nodes}, {"edges", path.edges}}));
    }
    return Json::object({{"source", node_json(network, route.source)},
                         {"target", node_json(network, route.target)},
                         {"paths", paths}});
  });
}

RoutingTemplate routes_from_json(const Network& network, const Json& saved) {
  const NodeIndex nodes(network);
  RoutingTemplate routes;
  for (const Json& entry : saved.items()) {
    routes.push_back({nodes.named_by(entry.at("source")), nodes.named_by(entry.at("target"))});
    for (const Json& path : entry.at("paths").items()) {
      routes.back().paths.push_back(
          {path_from_json(network, path.at("edges")), amount_from_json(path.at("share"), "share")});
    }
  }
  return routes;
}

Json hubbing_json(const Network& network, const Hubbing& hubbing) {
  Json nodes = Json::array();
  for (std::size_t i = 0; i < hubbing.places.size(); ++i) {
    const auto route = std::make_shared<Path>(hubbing.routes[i]);
    const Json edges =
        Json::generated(route->size(), [route](std::size_t step) { return Json((*route)[step]); });
    nodes.push_back(Json::object({{"place", node_json(network, hubbing.places[i])}, {"edges", edges}}));
  }
  return Json::object(
      {{"cost", hubbing.cost}, {"nodes", nodes}, {"capacity", numbers_json(hubbing.capacity)}});
}

Hubbing hubbing_from_json(const Network& network, const Json& saved) {
  const NodeIndex nodes(network);
  Hubbing hubbing{.capacity = saved.at("capacity").numbers(), .cost = saved.at("cost").number()};
  for (const Json& node : saved.at("nodes").items()) {
    hubbing.places.push_back(nodes.named_by(node.at("place")));
    hubbing.routes.push_back(path_from_json(network, node.at("edges")));
  }
  return hubbing;
}

Json provision_json(const Network& network, const Provision& provision) {
  const auto worst = std::make_shared<std::vector<WorstCase>>(provision.worst);
  const Json cases = Json::generated(worst->size(), [worst, &network](std::size_t edge) {
    return Json::object(
        {{"matrix", matrix_json(network, (*worst)[edge].matrix)}, {"prices", (*worst)[edge].prices}});
  });
  return Json::object({{"cost", provision.cost},
                       {"exact", provision.ending == Ending::finished},
                       {"capacity", numbers_json(provision.capacity)},
                       {"routes", routes_json(network, provision.routes)},
                       {"worst_cases", cases}});
}

Provision provision_from_json(const Network& network, const Json& saved) {
  const NodeIndex nodes(network);
  Provision provision{.routes = routes_from_json(network, saved.at("routes")),
                      .capacity = saved.at("capacity").numbers(),
                      .cost = saved.at("cost").number(),
                      .ending = saved.at("exact").boolean() ? Ending::finished : Ending::interrupted};
  for (const Json& worst : saved.at("worst_cases").items()) {
    provision.worst.push_back(
        {.matrix = matrix_from_json(nodes, worst.at("matrix")), .prices = worst.at("prices").numbers()});
  }
  return provision;
}

Json lower_bound_json(const Network& network, const LowerBound& bound) {
  return Json::object({{"value", bound.value}, {"matrix", matrix_json(network, bound.matrix)}});
}

LowerBound lower_bound_from_json(const Network& network, const Json& saved) {
  return {saved.at("value").number(), matrix_from_json(NodeIndex(network), saved.at("matrix"))};
}

Json limits_json(const DemandTree& tree, const HubLimits& limits) {
  Json hop = Json::array();
  for (std::size_t node = 1; node < limits.hop.size(); ++node) {
    if (limits.hop[node] == infinity) continue;
    hop.push_back(Json::object({{"node", tree[TreeNodeId(node)].name}, {"distance", limits.hop[node]}}));
  }
  Json reach = Json::array();
  for (const ReachLimit& limit : limits.reach) {
    if (limit.distance == infinity) continue;
    reach.push_back(Json::object(
        {{"leaf", tree[limit.leaf].name}, {"hub", tree[limit.hub].name}, {"distance", limit.distance}}));
  }
  return Json::object({{"hop", hop}, {"reach", reach}});
}

HubLimits limits_from_json(const DemandTree& tree, const Json& saved) {
  std::map<std::string, TreeNodeId> by_name;  // a leaf wins a shared name, except where a hub is meant
  std::map<std::string, TreeNodeId> hubs;
  for (const TreeNodeId node : tree.nodes())
    (tree[node].is_terminal() ? by_name : hubs)[tree[node].name] = node;
  by_name.insert(hubs.begin(), hubs.end());
  const auto named = [](const std::map<std::string, TreeNodeId>& nodes, const Json& name) {
    const auto found = nodes.find(name.text());
    if (found == nodes.end())
      throw InputError(name.location(), fmt::format("the tree has no such node as \"{}\"", name.text()));
    return found->second;
  };
  HubLimits limits;
  for (const std::string& key : saved.keys()) {
    if (key != "hop" && key != "reach")
      throw InputError(saved.at(key).location(), fmt::format("unknown key \"{}\"", key));
    for (const Json& entry : saved.at(key).items()) {
      const double distance = amount_from_json(entry.at("distance"), "distance");
      if (key == "reach") {
        limits.reach.push_back({named(by_name, entry.at("leaf")), named(hubs, entry.at("hub")), distance});
        continue;
      }
      const TreeNodeId node = named(by_name, entry.at("node"));
      if (node == DemandTree::root())
        throw InputError(entry.location(), "the root has no edge above it to limit");
      limits.hop.resize(tree.size(), infinity);
      limits.hop[node] = std::min(limits.hop[node], distance);
    }
  }
  return limits;
}

}  // namespace netdesign::robust
