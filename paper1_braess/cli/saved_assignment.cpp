#include "saved_assignment.hpp"

#include <algorithm>

namespace netdesign::braess::cli {
namespace {

bool traffic_in_arguments(const Call& call) {
  return call.has("--trips") || call.has("--source") || call.has("--target") || call.has("--rate");
}

Json demand_json(const Loaded& loaded, std::size_t index) {
  const Demand& demand = loaded.instance->demands[index];
  return Json::object({{"source", node_json(*loaded.network, demand.source)},
                       {"target", node_json(*loaded.network, demand.target)},
                       {"demand", demand.amount}});
}

SavedRoute read_route(const Json& entry, const NodeIndex& index) {
  SavedRoute route{
      {index.named_by(entry.at("source")), index.named_by(entry.at("target")), entry.at("demand").number()}};
  const Json* paths = entry.find("paths");
  if (paths == nullptr) return route;
  for (const Json& path : paths->items()) {
    route.paths.push_back({{}, path.at("flow").number()});
    for (const Json& edge : path.at("edges").items())
      route.paths.back().edges.emplace_back(edge.index(UINT32_MAX));
  }
  return route;
}

}  // namespace

bool saves_witness(const Call& call) {
  const std::vector<std::string> files = call.texts("--out");
  return std::any_of(files.begin(), files.end(), [](const std::string& file) {
    return !file.ends_with(".csv") && !file.ends_with(".tntp");
  });
}

Json problem_json(const Call& call) {
  return Json::object({{"requested_gap", call.number("--gap")},
                       {"toll_factor", call.number("--toll-factor")},
                       {"distance_factor", call.number("--distance-factor")},
                       {"traffic_from", traffic_in_arguments(call) ? "arguments" : "network"}});
}

void add_totals(Json& result, const std::string& prefix, const Assignment& assignment) {
  result.set(prefix + "total_latency", assignment.total_latency);
  result.set(prefix + "beckmann", assignment.beckmann);
  result.set(prefix + "relative_gap", assignment.relative_gap);
  result.set(prefix + "lower_bound", assignment.lower_bound);
  result.set(prefix + "unrouted", assignment.unrouted);
  result.set(prefix + "iterations", assignment.iterations);
}

void add_witness(Json& result, const std::string& prefix, const Loaded& loaded,
                 const std::shared_ptr<const Assignment>& assignment) {
  result.set(prefix + "flow", assignment->flow);
  result.set(prefix + "routes", Json::generated(assignment->paths.size(), [=](std::size_t index) {
               Json paths = Json::array();
               for (const PathFlow& path : assignment->paths[index]) {
                 paths.push_back(Json::object({{"flow", path.amount}, {"edges", path.edges}}));
               }
               Json route = demand_json(loaded, index);
               route.set("paths", std::move(paths));
               return route;
             }));
}

void add_demands(Json& result, const Loaded& loaded) {
  result.set("routes", Json::generated(loaded.instance->demands.size(),
                                       [=](std::size_t index) { return demand_json(loaded, index); }));
}

Json closure_json(const Network& network, const Closure& closure) {
  const auto solved = [&](double value) {
    return closure.effect == Effect::disconnects ? Json() : Json(value);
  };
  return Json::object({{"edge", closure.edge},
                       {"source", node_json(network, network.graph.tail(closure.edge))},
                       {"target", node_json(network, network.graph.head(closure.edge))},
                       {"effect", to_string(closure.effect)},
                       {"flow", closure.flow},
                       {"total_latency", solved(closure.total_latency)},
                       {"saving", solved(closure.saving)},
                       {"noise", solved(closure.noise)}});
}

Closure read_closure(const Json& row) {
  const EdgeId edge(row.at("edge").index(UINT32_MAX));
  const std::string name = row.at("effect").text();
  const double flow = row.at("flow").number();
  if (name == to_string(Effect::disconnects)) return {edge, Effect::disconnects, flow};
  for (const Effect effect : {Effect::helps, Effect::negligible, Effect::harms, Effect::unused}) {
    if (name != to_string(effect)) continue;
    return {edge,
            effect,
            flow,
            row.at("total_latency").number(),
            row.at("saving").number(),
            row.at("noise").number()};
  }
  throw InputError(row.location(), "unknown effect `" + name + "`");
}

SavedResult parse_result(std::string_view text, const std::string& file, const Network& network) {
  const NodeIndex index(network);
  SavedResult saved;
  saved.json = parse_json(text, file, [&](std::string_view key, const Json& entry) {
    if (key != "routes" && key != "equilibrium_routes" && key != "optimal_routes") return false;
    saved.routes[std::string(key)].push_back(read_route(entry, index));
    return true;
  });
  return saved;
}

Instance saved_instance(Call& call, const Network& network, const SavedResult& saved) {
  InstanceOptions options = instance_options(call, network);
  if (!call.has("--toll-factor")) options.toll_factor = saved.json.at("toll_factor").number();
  if (!call.has("--distance-factor")) options.distance_factor = saved.json.at("distance_factor").number();
  Notices notices;
  if (!traffic_in_arguments(call) && saved.json.at("traffic_from").text() != "network") {
    notices.emplace_back("taking the demand from the result itself; give --trips to check that too");
    options.traffic = Traffic{saved.json.location().file};
    if (!saved.routes.empty()) {
      for (const SavedRoute& route : saved.routes.begin()->second)
        options.traffic->demands.push_back(route.demand);
    }
  }
  Instance instance = make_instance(network, std::move(options), notices);
  call.announce(notices);
  return instance;
}

Assignment take_assignment(SavedResult& saved, const std::string& prefix, const Instance& instance) {
  const Json& json = saved.json;
  const Json& gap = json.at(prefix + "relative_gap");
  Assignment assignment{.flow = json.at(prefix + "flow").numbers(),
                        .total_latency = json.at(prefix + "total_latency").number(),
                        .beckmann = json.at(prefix + "beckmann").number(),
                        .relative_gap = gap.is_null() ? infinity : gap.number(),
                        .lower_bound = json.at(prefix + "lower_bound").number()};
  if (json.at("ending").text() != to_string(Ending::finished)) assignment.ending = Ending::stalled;

  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> waiting;
  for (std::size_t i = 0; i < instance.demands.size(); ++i) {
    waiting.insert({{instance.demands[i].source, instance.demands[i].target}, i});
  }
  assignment.paths.resize(instance.demands.size());
  for (SavedRoute& route : saved.routes[prefix + "routes"]) {
    const std::pair<std::size_t, std::size_t> ends{route.demand.source, route.demand.target};
    const auto match = waiting.lower_bound(ends);
    if (match == waiting.end() || match->first != ends) {
      assignment.paths.push_back(std::move(route.paths));  // one too many, which the checker reports
    } else {
      assignment.paths[match->second] = std::move(route.paths);
      waiting.erase(match);
    }
  }
  return assignment;
}

}  // namespace netdesign::braess::cli
