#include "design_input.hpp"

#include <fmt/core.h>

#include "flow_output.hpp"

namespace netdesign::braess::cli {
namespace {

Trip typed_trip(const Call& call, Trip trip) {
  if (call.has("--source")) trip.source = call.text("--source");
  if (call.has("--target")) trip.target = call.text("--target");
  if (call.has("--rate")) trip.rate = call.text("--rate");
  return trip;
}

}  // namespace

std::vector<Argument> trip_arguments(std::initializer_list<Argument> more) {
  std::vector<Argument> arguments{
      network_argument(),
      {"--source", "The node where the traffic starts, if not the file's own"},
      {"--target", "The node where it ends"},
      {"--rate", "How much traffic there is, such as 1500 or 1/3; the file's own, or 1", Takes::positive}};
  arguments.insert(arguments.end(), more);
  return arguments;
}

LinearInstance load_linear_instance(Call& call, const Network& network, const Trip& saved) {
  Notices notices;
  LinearInstance instance = make_linear_instance(network, typed_trip(call, saved), notices);
  call.announce(notices);
  return instance;
}

Instance load_trip_instance(Call& call, const Network& network, const Trip& saved) {
  Notices notices;
  Instance instance = make_trip_instance(network, typed_trip(call, saved), notices);
  call.announce(notices);
  return instance;
}

Json trip_json(const Network& network, NodeId source, NodeId target, const Fraction& rate) {
  return Json::object({{"source", node_json(network, source)},
                       {"target", node_json(network, target)},
                       {"rate", rate.text()}});
}

std::string edge_names(const Network& network, const std::vector<EdgeId>& edges) {
  constexpr std::size_t shown = 6;
  std::string text = edges.empty() ? "nothing" : edges.size() == 1 ? "edge " : "edges ";
  for (std::size_t i = 0; i < edges.size() && i < shown; ++i) {
    text += fmt::format("{}{} ({} -> {})", i == 0 ? "" : ", ", edges[i].index(),
                        quoted_name(network, network.graph.tail(edges[i])),
                        quoted_name(network, network.graph.head(edges[i])));
  }
  return edges.size() > shown ? fmt::format("{} and {} more", text, edges.size() - shown) : text;
}

std::string fraction_text(const Fraction& value) {
  const bool telling = value.text().size() <= 60 && value.text().find('/') != std::string::npos;
  return fmt::format("{:.10g}", value.value()) + (telling ? " (" + value.text() + ")" : "");
}

void add_removed_column(Table& table, const std::vector<EdgeId>& removed) {
  table.columns.emplace_back("removed");
  for (std::vector<Json>& row : table.rows) row.emplace_back(false);
  for (const EdgeId e : removed) table.rows[e].back() = true;
}

View design_view(const std::string& name, const Instance& instance, const std::vector<double>& flow,
                 const std::vector<EdgeId>& removed) {
  View view = flow_view(name, instance, flow);
  if (!removed.empty()) view.highlights.push_back({"removed", {}, removed});
  const Demand trip = instance.demands.front();
  view.highlights.push_back({"source and target", {trip.source, trip.target}, {}});
  return view;
}

}  // namespace netdesign::braess::cli
