#include "scan_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "flow_output.hpp"
#include "saved_assignment.hpp"

namespace netdesign::braess::cli {
namespace {

std::string closures_text(const Network& network, std::span<const Closure> closures, double total) {
  Table table{{"edge", "from", "to", "flow", "saving", "percent", "noise"}};
  for (const Closure& closure : closures) {
    table.rows.push_back({closure.edge, display_name(network, network.graph.tail(closure.edge)),
                          display_name(network, network.graph.head(closure.edge)), closure.flow,
                          closure.saving, fmt::format("{:.4f}", 100 * closure.saving / total),
                          fmt::format("{:.0e}", closure.noise)});
  }
  return closures.empty() ? std::string() : to_text(table);
}

std::vector<Closure> with_effect(const Scan& scan, Effect effect) {
  std::vector<Closure> chosen;
  for (const Closure& closure : scan.closures) {
    if (closure.effect == effect) chosen.push_back(closure);
  }
  return chosen;
}

Highlight highlight_of(std::string legend, std::span<const Closure> closures) {
  Highlight highlight{std::move(legend)};
  for (const Closure& closure : closures) highlight.edges.push_back(closure.edge);
  return highlight;
}

}  // namespace

std::string scan_summary(const Network& network, const Scan& scan) {
  constexpr std::size_t most_rows = 10;
  const std::vector<Closure> helpful = with_effect(scan, Effect::helps);
  std::string text = fmt::format(
      "total latency {:.12g}\nclosures: {} help, {} harm, {} negligible, {} unused, {} cut off demand\n",
      scan.base.total_latency, helpful.size(), with_effect(scan, Effect::harms).size(),
      with_effect(scan, Effect::negligible).size(), with_effect(scan, Effect::unused).size(),
      with_effect(scan, Effect::disconnects).size());
  if (scan.unfinished > 0) text += fmt::format("{} links were not finished\n", scan.unfinished);
  const std::size_t shown = std::min(helpful.size(), most_rows);
  text += closures_text(network, std::span(helpful).first(shown), scan.base.total_latency);
  if (shown < helpful.size())
    text += fmt::format("and {} more; --out saves them all\n", helpful.size() - shown);
  return text + unrouted_line(scan.base);
}

std::string greedy_summary(const Network& network, const GreedyClosures& greedy) {
  if (greedy.steps.empty()) return {};
  const double before = greedy.first.base.total_latency;
  const double saved = before - greedy.total_latency;
  return "\nclosed one after another:\n" + closures_text(network, greedy.steps, before) +
         fmt::format("total latency {:.12g}, which saves {:.6g}\n", greedy.total_latency, saved) +
         fmt::format("system optimum {:.12g}; these closures gain {:.1f}% of the distance to it\n",
                     greedy.optimal_total_latency, 100 * saved / (before - greedy.optimal_total_latency));
}

Table scan_table(const Network& network, const Scan& scan, std::span<const Closure> steps) {
  Table table{{"edge", "source", "target", "effect", "flow", "total_latency", "saving", "noise"}};
  for (const Closure& closure : scan.closures) {
    const Json fields = closure_json(network, closure);
    std::vector<Json>& row = table.rows.emplace_back();
    for (const std::string& column : table.columns) row.push_back(fields.at(column));
    if (steps.empty()) continue;
    const auto step = std::find_if(steps.begin(), steps.end(),
                                   [&](const Closure& made) { return made.edge == closure.edge; });
    row.push_back(step == steps.end() ? Json() : Json(step - steps.begin() + 1));
  }
  if (!steps.empty()) table.columns.emplace_back("greedy_step");
  return table;
}

Picture scan_picture(const Instance& instance, const Scan& scan, std::span<const Closure> steps) {
  const View loads = flow_view("Link loads", instance, scan.base.flow);
  View singles{"Single closures", loads.width};
  singles.edge_labels = loads.edge_labels;
  View costs{"Cost of each closure",
             loads.width,
             {"rise in total latency (flow x time)", std::vector<double>(scan.base.flow.size(), 0)}};
  for (const Closure& closure : scan.closures) {
    if (closure.effect == Effect::harms) costs.colour.values[closure.edge] = -closure.saving;
    if (closure.effect != Effect::helps) continue;
    singles.edge_details.push_back({closure.edge, fmt::format("closing it saves {:.6g}", closure.saving)});
  }
  const std::vector<Closure> helpful = with_effect(scan, Effect::helps);
  if (!helpful.empty()) singles.highlights.push_back(highlight_of("closing it helps", helpful));
  const std::vector<Closure> vital = with_effect(scan, Effect::disconnects);
  if (!vital.empty()) costs.highlights.push_back(highlight_of("closing it cuts off demand", vital));

  Picture picture{fmt::format("Closures that lower the total latency: {}", helpful.size()),
                  {singles, costs, loads}};
  if (!steps.empty()) {
    View together{"Closures that help together", loads.width, {}, {highlight_of("closed", steps)}};
    for (std::size_t i = 0; i < steps.size(); ++i) {
      together.edge_labels.push_back({steps[i].edge, fmt::format("step {}", i + 1)});
      together.edge_details.push_back(
          {steps[i].edge, fmt::format("closing it saves {:.6g}", steps[i].saving)});
    }
    picture.views.insert(picture.views.begin(), together);
  }
  return picture;
}

}  // namespace netdesign::braess::cli
