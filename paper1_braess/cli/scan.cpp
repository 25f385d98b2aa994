#include <fmt/core.h>

#include "commands.hpp"
#include "saved_assignment.hpp"
#include "scan_output.hpp"

namespace netdesign::braess::cli {
namespace {

/// Runs the closures through the frame, which journals them and may spread them over MPI ranks.
ClosureRunner sweep_runner(Call& call, const Network& network) {
  return [&call, &network](std::size_t count, const ClosureTask& task) {
    const std::vector<TaskResult> results = call.sweep(count, [&](std::size_t edge, std::size_t) {
      const std::optional<Closure> closure = task(edge);
      return closure ? std::optional(closure_json(network, *closure)) : std::nullopt;
    });
    std::vector<std::optional<Closure>> closures(count);
    for (std::size_t edge = 0; edge < count; ++edge) {
      if (results[edge].row) closures[edge] = read_closure(*results[edge].row);
      if (results[edge].error.empty()) continue;
      call.announce({fmt::format("closing edge {} failed: {}", edge, results[edge].error)});
    }
    return closures;
  };
}

Json closures_json(const Network& network, const std::vector<Closure>& closures) {
  Json rows = Json::array();
  for (const Closure& closure : closures) rows.push_back(closure_json(network, closure));
  return rows;
}

Report run_scan(Call& call) {
  const Loaded loaded = load_instance(call);
  const Network& network = *loaded.network;
  const ScanOptions options{call.number("--gap"), call.number("--threshold"), sweep_runner(call, network)};
  const auto found = std::make_shared<GreedyClosures>();
  if (call.has("--greedy")) {
    *found = greedy_closures(*loaded.instance, call.count("--greedy"), options, call.control());
  } else {
    found->first = scan_closures(*loaded.instance, options, call.control());
    found->ending = found->first.ending;
  }

  const Scan& scan = found->first;
  Report report{scan_summary(network, scan) + greedy_summary(network, *found), problem_json(call)};
  report.ending = found->ending;
  report.answer.set("threshold", options.threshold)
      .set("total_latency", scan.base.total_latency)
      .set("helpful_count", scan.helpful_count)
      .set("best_saving", scan.best_saving)
      .set("unfinished", scan.unfinished);
  if (call.has("--greedy")) {
    report.answer.set("greedy_total_latency", found->total_latency)
        .set("optimal_total_latency", found->optimal_total_latency)
        .set("greedy", closures_json(network, found->steps));
  }
  report.answer.set("links", closures_json(network, scan.closures));
  report.details = [=] {
    Json details = Json::object();
    add_demands(details, loaded);
    return details;
  };
  report.table = [=] { return scan_table(*loaded.network, found->first, found->steps); };
  report.picture = [=] { return scan_picture(*loaded.instance, found->first, found->steps); };
  return report;
}

}  // namespace

Command scan_command() {
  return {.name = "scan",
          .description = "Which closures of a link lower the total latency",
          .example = "braess scan town_links.csv --trips town_trips.csv --greedy 3",
          .arguments = instance_arguments(
              {gap_argument(),
               {"--threshold", "The least saving that counts, as a share of the total latency", Takes::number,
                "1e-6"},
               {"--greedy", "Close the best link and scan again, up to this many times", Takes::count}}),
          .tabulates = true,
          .plots = true,
          .sweeps = true,
          .run = run_scan};
}

}  // namespace netdesign::braess::cli
