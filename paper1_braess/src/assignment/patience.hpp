/// @file
/// The moment for which an assignment goes on after a stop.
#pragma once

#include <atomic>
#include <chrono>

#include "netdesign/common/control.hpp"

namespace netdesign::braess::assignment {

/// Only a whole pass over the origins gives the exact gap, and another the paths. All passes that follow a
/// stop share one short allowance.
class Patience {
 public:
  /// Work that starts after the stop gets less, so that a sequence of solves still ends within two seconds.
  explicit Patience(const Control& control)
      : Patience(control, std::chrono::milliseconds(control.should_stop() ? 150 : 500)) {}
  /// The Control must outlive the object.
  Patience(const Control& control, std::chrono::milliseconds grace) : control_(&control), grace_(grace) {}

  [[nodiscard]] const Control& control() const { return *control_; }

  /// The allowance runs from the first call that sees the stop. Safe on several threads.
  [[nodiscard]] bool exhausted() {
    if (!control_->should_stop()) return false;
    const Control::Clock::time_point now = Control::Clock::now();
    Control::Clock::time_point unset = Control::Clock::time_point::max();
    end_.compare_exchange_strong(unset, now + grace_);
    return now >= end_.load();
  }

 private:
  const Control* control_;
  std::chrono::milliseconds grace_;
  std::atomic<Control::Clock::time_point> end_ = Control::Clock::time_point::max();
};

}  // namespace netdesign::braess::assignment
