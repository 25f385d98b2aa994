// Demands in JSON: a list of {"source", "target", "demand"}, or an object {source: {target: demand}}.
#include "formats.hpp"
#include "names.hpp"
#include "numbers.hpp"
#include "text.hpp"
#include "traffic_builder.hpp"

namespace netdesign::io {

void add_json_demands(const Json& demands, const Source& source, const NodeIndex& index,
                      TrafficBuilder& traffic) {
  const auto add = [&](const std::string& from, const std::string& to, const Json& amount) {
    const Location where = amount.location();
    traffic.add(index.at(from, where), index.at(to, where),
                require_amount(source, where.line, trim(amount.text()), "demand"), where.line);
  };
  if (demands.kind() == Json::Kind::object) {
    for (std::size_t i = 0; i < demands.keys().size(); ++i) {
      const Json& row = demands.values()[i];
      for (std::size_t j = 0; j < row.keys().size(); ++j)
        add(demands.keys()[i], row.keys()[j], row.values()[j]);
    }
    return;
  }
  for (const Json& item : demands.items()) {
    const auto member = [&](const Role& role) -> const Json& {
      const std::optional<std::size_t> found = find_role(item.keys(), role, {}, item.location());
      return item.at(found ? item.keys()[*found] : role.name);
    };
    add(member(role::source).text(), member(role::target).text(), member(role::demand));
  }
}

Traffic parse_json_traffic(const Source& source, const Network& network) {
  const Json root = parse_json(source.text, source.file);
  const Json* demands = &root;
  if (root.kind() == Json::Kind::object) {
    const Json* graph = root.find("graph");
    if (graph != nullptr && graph->kind() == Json::Kind::object) demands = graph->find("demands");
    for (const char* key : {"worst_demand", "demands"}) {
      if (const Json* list = root.find(key)) demands = list;
    }
    if (demands == nullptr ||
        (demands == &root && (root.find("nodes") != nullptr || root.find("format") != nullptr))) {
      source.fail(0, R"(the file has no "demands")");
    }
  }
  TrafficBuilder traffic(source);
  add_json_demands(*demands, source, NodeIndex(network), traffic);
  return traffic.finish();
}

}  // namespace netdesign::io
