/// @file
/// How a caller limits, seeds and watches a long computation.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string_view>

namespace netdesign {

/// @addtogroup common
/// @{

/// Why a solver returned. After anything but `finished`, its result is the best so far, with true bounds.
enum class Ending : std::uint8_t {
  finished,     ///< The requested accuracy was reached.
  time_limit,   ///< The deadline passed.
  interrupted,  ///< The caller's flag was raised.
  stalled,      ///< The method can get no closer: a limit of precision or of iterations.
};

/// The enumerator's name, as written in JSON results.
[[nodiscard]] std::string_view to_string(Ending ending);

/// The state of a running solver.
struct Progress {
  std::string_view stage;  ///< What it is doing, in a few words.
  double lower_bound = 0;  ///< Both bounds are 0 where there are none.
  double upper_bound = 0;
  double gap = 0;  ///< The relative gap, or 0 where there is none.
};

/// The last argument of every long-running function. The default runs to the end on one thread.
struct Control {
  using Clock = std::chrono::steady_clock;

  int threads = 1;         ///< At most this many. Results do not depend on it.
  std::uint64_t seed = 1;  ///< For methods that draw random numbers.
  Clock::time_point deadline = Clock::time_point::max();
  const std::atomic<bool>* interrupt = nullptr;      ///< Raise it to stop the work; it must outlive the call.
  std::function<void(const Progress&)> on_progress;  ///< May be called from any worker thread.

  /// `finished` while work may go on; otherwise the reason to stop.
  [[nodiscard]] Ending ending() const;
  [[nodiscard]] bool should_stop() const { return ending() != Ending::finished; }
  /// A copy whose deadline is at most `seconds` from now.
  [[nodiscard]] Control within(double seconds) const;
  /// A copy for one task among many: one thread, no progress reports.
  [[nodiscard]] Control for_task() const;
  void report(const Progress& progress) const {
    if (on_progress) on_progress(progress);
  }
};

/// Calls `body(index, worker)` for each index below `count`, handed out one at a time to at most `threads`
/// threads; `worker` is below `threads`. If calls throw, the exception of the lowest index is rethrown.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, std::size_t)>& body);

/// The bytes that this process could still allocate, within the limits of its control group and `ulimit -v`.
[[nodiscard]] double available_memory();

/// Refuses work that would not fit in memory.
/// @throws InputError "<what> needs about X, but Y is available; <advice>".
void require_memory(double bytes, std::string_view what, std::string_view advice);

/// @}

}  // namespace netdesign
