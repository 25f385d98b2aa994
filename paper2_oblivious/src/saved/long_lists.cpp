// Routes and witnesses run to millions of numbers, and may have to be written within a second of a stop. So
// each element is spelled out directly, with no Json value for a number.
#include <array>
#include <charconv>
#include <cmath>
#include <memory>

#include "netdesign/common/error.hpp"
#include "saved/fragments.hpp"

namespace netdesign::oblivious::saved {
namespace {

template <class Number>
void append_number(std::string& text, Number number) {
  if (!std::isfinite(number)) throw InputError("a result with a number that is not finite cannot be saved");
  std::array<char, 32> digits;  // NOLINT(cppcoreguidelines-pro-type-member-init): filled on the next line
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

/// Ends a list whose entries were each followed by a comma.
void close_list(std::string& text) {
  if (text.back() == ',') text.pop_back();
  text += ']';
}

/// The spelling of each id, with the comma that follows it.
struct Spellings {
  explicit Spellings(const Network& network) {
    for (const NodeId node : network.graph.nodes()) nodes.push_back(node_json(network, node).dump() + ',');
    for (const EdgeId edge : network.graph.edges()) edges.push_back(std::to_string(edge.index()) + ',');
  }
  std::vector<std::string> nodes;
  std::vector<std::string> edges;
};

Json route_json(const Graph& graph, const Spellings& ids, const Route& route) {
  std::string text = "{\"source\":" + ids.nodes.at(route.source) + "\"target\":" + ids.nodes.at(route.target);
  text += "\"paths\":[";
  for (const PathFlow& path : route.paths) {
    text += "{\"share\":";
    append_number(text, path.amount);
    text += ",\"nodes\":[";
    NodeId node = route.source;
    text += ids.nodes[node];
    for (const EdgeId edge : path.edges) {
      if (edge >= graph.edge_count() || (graph.tail(edge) != node && graph.head(edge) != node)) {
        throw InputError("a path that is no walk cannot be saved");
      }
      text += ids.nodes[node = graph.opposite(edge, node)];
    }
    close_list(text);
    text += ",\"edges\":[";
    for (const EdgeId edge : path.edges) text += ids.edges[edge];
    close_list(text);
    text += "},";
  }
  close_list(text);
  return Json::verbatim_object(std::move(text) + '}');
}

/// Completes the object that `text` opens with a sparse vector, as the lists `edges` and `name`.
Json with_edge_values(std::string text, const char* name, const std::vector<EdgeValue>& entries) {
  text += "\"edges\":[";
  for (const EdgeValue& entry : entries) {
    append_number(text, entry.edge.index());
    text += ',';
  }
  close_list(text);
  text.append(",\"").append(name).append("\":[");
  for (const EdgeValue& entry : entries) {
    append_number(text, entry.value);
    text += ',';
  }
  close_list(text);
  return Json::verbatim_object(std::move(text) + '}');
}

std::string link_opening(std::size_t link) { return "{\"link\":" + std::to_string(link) + ','; }

}  // namespace

Json routes_json(const Network& network, const Routing& routing) {
  const auto ids = std::make_shared<const Spellings>(network);
  return Json::generated(routing.size(), [&network, &routing, ids](std::size_t k) {
    return route_json(network.graph, *ids, routing[k]);
  });
}

Json metrics_json(const std::vector<LinkMetric>& metrics) {
  return Json::generated(metrics.size(), [&metrics](std::size_t link) {
    return with_edge_values(link_opening(link), "lengths", metrics[link]);
  });
}

Json demands_json(const Network& network, const std::vector<LinkDemand>& demands) {
  const auto ids = std::make_shared<const Spellings>(network);
  const auto flat = std::make_shared<std::vector<std::pair<EdgeId, const SourceFlow*>>>();
  for (const LinkDemand& demand : demands) {
    for (const SourceFlow& source : demand.sources) flat->emplace_back(demand.link, &source);
  }
  return Json::generated(flat->size(), [ids, flat](std::size_t k) {
    const auto [link, source] = (*flat)[k];
    return with_edge_values(link_opening(link) + "\"source\":" + ids->nodes.at(source->source), "flows",
                            source->flow);
  });
}

}  // namespace netdesign::oblivious::saved
