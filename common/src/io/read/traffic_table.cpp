// Traffic as a table: one pair a row, or a matrix with sources down the side and targets along the top.
#include <fmt/core.h>

#include <algorithm>

#include "formats.hpp"
#include "numbers.hpp"
#include "sheet.hpp"
#include "traffic_builder.hpp"

namespace netdesign::io {
namespace {

// The entries of a table; their amounts can only be read once all have been seen.
struct TrafficEntries {
  std::string heading = "demand";
  std::vector<Edge> pairs;
  Column amounts;
  std::vector<std::size_t> lines;

  void add(NodeId source, NodeId target, std::string_view amount, std::size_t line) {
    pairs.push_back({source, target});
    amounts.emplace_back(trim(amount));
    lines.push_back(line);
  }
};

bool heads_matrix(const std::vector<std::string>& row, const NodeIndex& index) {
  if (row.size() < 2 || index.find(row[0]).valid()) return false;
  const std::size_t known = std::count_if(row.begin(), row.end(),
                                          [&](const std::string& cell) { return index.find(cell).valid(); });
  // A row of three, "typo,2,3", is more likely a pair with its amount.
  const bool corner = row[0].empty() || row.size() > 3 || std::none_of(row.begin(), row.end(), is_quantity) ||
                      row[0].find_first_of("/\\") != std::string::npos || plays(row[0], role::source) ||
                      plays(row[0], role::node);
  // An empty corner is sign enough, and then the unknown names are what the message should be about.
  const bool open_corner = row[0].empty() && row.size() > 2 && !names_both_ends(row, {}) &&
                           std::count(row.begin(), row.end(), "") == 1;
  return open_corner || (corner && 2 * known > row.size() - 1);
}

TrafficEntries matrix_entries(Sheet& sheet, const NodeIndex& index, Notices& notices) {
  const Location header = sheet.header_location();
  bool totals = false;
  const auto node = [&](std::string_view name, const Location& where, std::vector<bool>& seen) {
    if (!index.find(name).valid() && is_total(name)) {
      totals = true;
      return NodeId();
    }
    const NodeId found = index.at(name, where);
    seen.resize(std::max(seen.size(), found + 1));
    if (seen[found]) throw InputError(where, fmt::format("the matrix lists node {} twice", quote(name)));
    seen[found] = true;
    return found;
  };
  std::vector<bool> seen_targets;
  std::vector<bool> seen_sources;
  std::vector<NodeId> targets(sheet.headings().size());
  for (std::size_t i = 1; i < targets.size(); ++i)
    targets[i] = node(sheet.headings()[i], header, seen_targets);
  const std::string corner = fold(sheet.headings()[0]);
  const bool transposed = is_one_of(corner, "tofrom targetsource destinationorigin to target destination");

  TrafficEntries entries;
  sheet.of_names(0);
  while (sheet.next()) {
    const NodeId side = node(sheet.cell(0), sheet.location(), seen_sources);
    for (std::size_t i = 1; side.valid() && i < sheet.cells().size(); ++i) {
      const std::string_view cell = sheet.cell(i);
      if (!targets[i].valid() || cell.empty() || cell == "0") continue;
      entries.add(transposed ? targets[i] : side, transposed ? side : targets[i], cell, sheet.line());
    }
  }
  notices.push_back(
      fmt::format("{} is read as a matrix with {} down the side; a cell without a value is 0{}.", header.file,
                  transposed ? "targets" : "sources", totals ? ", and totals are skipped" : ""));
  return entries;
}

TrafficEntries listed_entries(Sheet& sheet, const NodeIndex& index, Notices& notices) {
  const std::size_t sources =
      sheet.of_names(sheet.require(role::source, sheet.headings().size() == 3 ? 3 : 0));
  const std::size_t targets = sheet.of_names(sheet.require(role::target, 2));
  const std::size_t amounts = sheet.require(role::demand, 1);
  TrafficEntries entries;
  if (sheet.has_header()) entries.heading = sheet.headings()[amounts];
  // A file of link flows has the same shape.
  if (plays(entries.heading, role::flow)) {
    notices.push_back(
        fmt::format("Column {} of {} is read as demand between its nodes, not as flow on links.",
                    quote(entries.heading), sheet.header_location().file));
  }
  while (sheet.next()) {
    const bool incomplete = sheet.cell(sources).empty() || sheet.cell(targets).empty();
    if (incomplete && std::any_of(sheet.cells().begin(), sheet.cells().end(), is_total)) {
      notices.push_back(fmt::format("Skipped the row of totals in {}.", sheet.location().file));
      continue;
    }
    const auto node = [&](std::size_t column) {
      const NodeId found = index.find(sheet.cell(column));
      return found.valid() ? found : index.at(sheet.cell(column), sheet.location());
    };
    const NodeId source = node(sources);
    entries.add(source, node(targets), sheet.cell(amounts), sheet.line());
  }
  return entries;
}

// What to multiply the amounts by, so that they compare with the network's capacities.
double capacity_factor(const std::optional<Unit>& unit, const Network& network, const std::string& file,
                       Notices& notices) {
  const auto stated = network.attributes.find("capacity_unit");
  const std::optional<Unit> capacity =
      stated == network.attributes.end() ? std::nullopt : find_unit(stated->second);
  if (!capacity || capacity->measure != Measure::rate) return 1;
  const bool converts = unit && unit->measure == Measure::rate;
  if (!converts || unit->size != capacity->size) {
    notices.push_back(fmt::format("The demands of {} are {} {}, the unit of the capacities.", file,
                                  converts ? "converted to" : "taken to be in", capacity->name));
  }
  return converts ? unit->size / capacity->size : 1;
}

}  // namespace

Traffic parse_traffic_table(const Source& source, const Network& network, const ReadOptions& options) {
  const NodeIndex index(network);
  Notices notices;
  const auto is_header = [&](const std::vector<std::string>& row) {
    if (!options.columns.empty() && names_both_ends(row, options)) return true;
    const bool data = row.size() > 1 && index.find(row[0]).valid() && index.find(row[1]).valid() &&
                      !names_role(row, role::demand, options);
    return heads_matrix(row, index) || (!data && names_both_ends(row, options));
  };
  Sheet sheet(source, options, {is_header, [&](const Words& row) { return index.find(row[0]).valid(); }},
              notices);
  const bool matrix =
      sheet.has_header() && !options.columns.contains("demand") && heads_matrix(sheet.headings(), index);
  TrafficEntries entries =
      matrix ? matrix_entries(sheet, index, notices) : listed_entries(sheet, index, notices);

  const std::optional<Unit> unit =
      respell(entries.amounts, {source.file, entries.heading, entries.lines}, sheet.spelling(), notices);
  const double factor = capacity_factor(unit, network, source.file, notices);
  TrafficBuilder builder(source);
  for (std::size_t i = 0; i < entries.pairs.size(); ++i) {
    if (matrix && entries.amounts[i].empty()) continue;
    const double amount = require_amount(source, entries.lines[i], entries.amounts[i], "demand");
    builder.add(entries.pairs[i].tail, entries.pairs[i].head, factor * amount, entries.lines[i]);
  }
  Traffic traffic = builder.finish();
  traffic.notices.insert(traffic.notices.begin(), notices.begin(), notices.end());
  return traffic;
}

}  // namespace netdesign::io
