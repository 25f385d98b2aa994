/// @file
/// Reports whose JSON comes from the library's writers.
#pragma once

#include <memory>
#include <string>

#include "netdesign/app/command.hpp"
#include "netdesign/braess/saved.hpp"

namespace netdesign::braess::cli {

/// A report that prints `summary`, and whose --json and --out are what `write` makes of `saved`.
template <class Saved>
[[nodiscard]] Report saved_report(std::string summary, Ending ending, const Network& network,
                                  const std::shared_ptr<const Saved>& saved,
                                  Json (*write)(const Network&, const Saved&, Detail)) {
  Report report{std::move(summary), write(network, *saved, Detail::summary)};
  report.details = [&network, saved, write] { return write(network, *saved, Detail::full); };
  report.ending = ending;
  return report;
}

/// The same for a result that lists `demands` pairs, which a stop may leave no time to write.
template <class Saved>
[[nodiscard]] Report traffic_report(Call& call, std::string summary, Ending ending, std::size_t demands,
                                    const std::shared_ptr<const Saved>& saved,
                                    Json (*write)(const Network&, const Saved&, Detail)) {
  constexpr std::size_t most_after_a_stop = 200'000;
  const Network& network = call.network();
  Report report = saved_report(std::move(summary), ending, network, saved, write);
  report.brief = [&network, saved, write] { return write(network, *saved, Detail::brief); };
  report.brief_notice = "it has the link flows but no list of demands or paths, so `verify` needs --trips";
  // A list that is sure to be given up would only take the time of the other outputs.
  report.details = [&call, demands, full = report.details, brief = report.brief,
                    notice = report.brief_notice] {
    if (demands <= most_after_a_stop || !call.control().should_stop()) return full();
    call.announce({"the result is saved in brief: " + notice});
    return brief();
  };
  return report;
}

}  // namespace netdesign::braess::cli
