#include "instance.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "netdesign/common/attributes.hpp"

namespace netdesign::oblivious::cli {
namespace {

/// Each value is a list with commas. The longest name that fits is taken, so names may contain commas too.
std::vector<NodeId> named_terminals(const Network& network, const std::vector<std::string>& values) {
  const NodeIndex index(network);
  std::vector<NodeId> terminals;
  for (const std::string& value : values) {
    for (std::string_view rest = value; !rest.empty();) {
      std::string_view name = rest;
      while (!index.find(name).valid() && name.find(',') != name.npos) name = name.substr(0, name.rfind(','));
      terminals.push_back(index.at(name));
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    }
  }
  return terminals;
}

std::optional<std::vector<Pair>> typed_pairs(Call& call, const Network& network) {
  if (call.has("--terminals") && call.has("--pairs"))
    throw InputError("give --terminals or --pairs, not both");
  if (call.has("--terminals")) return pairs_among(named_terminals(network, call.texts("--terminals")));
  if (!call.has("--pairs")) return std::nullopt;
  const Traffic traffic = read_traffic(call.text("--pairs"), network, call.read_options());
  call.announce(traffic.notices);
  std::vector<Pair> pairs;
  for (const Demand& demand : traffic.demands) pairs.push_back({demand.source, demand.target});
  return pairs;
}

std::vector<Pair> saved_pairs(const Network& network, const Json& list) {
  const NodeIndex index(network);
  std::vector<Pair> pairs;
  for (const Json& pair : list.items()) {
    if (pair.items().size() != 2) throw InputError(pair.location(), "a pair needs two nodes");
    pairs.push_back({index.named_by(pair.items()[0]), index.named_by(pair.items()[1])});
  }
  return pairs;
}

}  // namespace

Argument capacity_argument() {
  return {.name = "--capacity", .help = "`unit` for 1 on each link, or the attribute that holds capacities"};
}

Argument gap_argument() {
  return {.name = "--gap",
          .help = "Finish when ratio / lower bound - 1 is at most this",
          .takes = Takes::positive,
          .fallback = "1e-3"};
}

std::vector<Argument> instance_arguments(const std::vector<Argument>& more) {
  std::vector<Argument> arguments = {
      network_argument(),
      capacity_argument(),
      {.name = "--terminals", .help = "Only these nodes have demand: A,B,C", .takes = Takes::texts},
      {.name = "--pairs", .help = "Only the pairs with traffic in this file have demand, of any amount"}};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return arguments;
}

std::size_t count_routed_pairs(const CapacityNetwork& instance, Notices& notices) {
  const std::size_t wanted = demand_pair_count(instance);
  const std::size_t routed = routed_pair_count(instance);
  if (routed < wanted) {
    notices.push_back(fmt::format("{} of {} pairs have no path and are left out", wanted - routed, wanted));
  }
  return routed;
}

CapacityNetwork read_instance(Call& call, const Network& network) {
  return read_instance(call, network, Json::object());
}

CapacityNetwork read_instance(Call& call, const Network& network, const Json& saved) {
  Notices notices;
  std::string capacity = call.text("--capacity");
  std::optional<std::vector<Pair>> pairs = typed_pairs(call, network);
  if (const Json* instance = saved.find("instance")) {
    if (const Json* choice = instance->find("capacity"); choice != nullptr && !call.has("--capacity")) {
      capacity = choice->text();
      notices.push_back(fmt::format("the result is for --capacity {}", capacity));
    }
    if (const Json* list = instance->find("pairs"); list != nullptr && !pairs) {
      pairs = saved_pairs(network, *list);
      notices.push_back(
          fmt::format("the result limits demand to {} pair{}", pairs->size(), pairs->size() == 1 ? "" : "s"));
    }
  }
  CapacityNetwork instance{network.graph, edge_capacities(network, capacity, notices), std::move(pairs)};
  count_routed_pairs(instance, notices);
  for (const NodeRecord& node : network.nodes) {
    if (node.through) continue;
    notices.emplace_back("zones are taken as ordinary nodes: routes may pass through them");
    break;
  }
  call.announce(notices);
  return instance;
}

Json instance_json(const Call& call, const Network& network, const CapacityNetwork& instance) {
  Json saved = Json::object();
  if (call.has("--capacity")) saved.set("capacity", call.text("--capacity"));
  if (instance.pairs) {
    Json list = Json::array();
    for (const Pair& pair : routed_pairs(instance)) {
      list.push_back(Json::array({node_json(network, pair.source), node_json(network, pair.target)}));
    }
    saved.set("pairs", std::move(list));
  }
  return saved;
}

}  // namespace netdesign::oblivious::cli
