/// @file
/// The moment that a stop leaves for turning what has been found into a result.
#pragma once

#include <atomic>

#include "netdesign/common/control.hpp"

namespace netdesign::oblivious {

/// For work that starts after a stop: the same threads, a short time, and no flag to heed.
[[nodiscard]] inline Control winding_down(const Control& control) {
  return Control{.threads = control.threads}.within(0.4);
}

/// For work that is worth finishing if it is short, whenever the stop comes. Threads may share it.
class Grace {
 public:
  /// The Control must outlive this object.
  Grace(const Control& control, double seconds) : control_(&control), seconds_(seconds) {}

  /// Whether the seconds have passed since this first saw the Control stop.
  [[nodiscard]] bool over() {
    if (!control_->should_stop()) return false;
    if (end_.load() == Control::Clock::time_point::max()) end_ = Control{}.within(seconds_).deadline;
    return Control::Clock::now() >= end_.load();
  }
  [[nodiscard]] int threads() const { return control_->threads; }

 private:
  const Control* control_;
  double seconds_;
  std::atomic<Control::Clock::time_point> end_ = Control::Clock::time_point::max();
};

}  // namespace netdesign::oblivious
