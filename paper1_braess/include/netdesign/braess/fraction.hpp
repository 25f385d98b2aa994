/// @file
/// Rational numbers of any size, as they enter and leave the exact algorithms.
#pragma once

#include <concepts>
#include <string>
#include <string_view>

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// A rational number in lowest terms. GMP does the arithmetic inside the library.
class Fraction {
 public:
  Fraction() = default;
  /// A whole number.
  template <std::integral Integer>
  Fraction(Integer whole) : text_(std::to_string(whole)), value_(static_cast<double>(whole)) {}
  /// Reads `12`, `-1/3`, `0.1` (which is 1/10), `2.5e-20` or a quotient of two such decimals.
  /// @throws InputError for any other text, a zero denominator, or an exponent beyond 10,000.
  explicit Fraction(std::string_view text);

  /// The shortest decimal that rounds to `value`, so that 0.1 gives 1/10.
  /// @throws InputError if `value` is not finite.
  [[nodiscard]] static Fraction from_double(double value);

  /// The number as `3/2` or `2`.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// The number in floating point, good to the last place but one.
  [[nodiscard]] double value() const { return value_; }

  /// Equality is exact.
  bool operator==(const Fraction& other) const { return text_ == other.text_; }

 private:
  friend struct FractionAccess;

  std::string text_ = "0";
  double value_ = 0;
};

/// @}

}  // namespace netdesign::braess
