/// @file
/// Seeded random numbers.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace netdesign {

/// @addtogroup common
/// @{

/// SplitMix64 with its own distributions: those of the standard library differ between implementations,
/// and a seed must give the same result everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// 64 uniform bits.
  std::uint64_t bits();
  /// Uniform on 0, ..., count - 1, for a positive `count`.
  std::size_t below(std::size_t count);
  /// Uniform on low, ..., high.
  int integer(int low, int high);
  /// Uniform on [low, high).
  double uniform(double low = 0, double high = 1);
  /// True with the given probability.
  bool chance(double probability) { return uniform() < probability; }
  /// An index, with probability proportional to its weight. Some weight must be positive.
  std::size_t weighted(std::span<const double> weights);
  /// An independent generator for task number `stream`; this one is unchanged.
  [[nodiscard]] Random fork(std::uint64_t stream) const;

  /// Puts `items` in uniformly random order.
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

/// @}

}  // namespace netdesign
