/// @file
/// The time to cross an edge, as a function of its flow.
#pragma once

#include <optional>
#include <vector>

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// l(x) = coefficients[0] + coefficients[1] x + ... + delay (x / capacity)^power.
///
/// The paper's polynomials use only `coefficients`: `Latency{{b, a}}` is a x + b. A road's BPR function is
/// a constant and the last term. All numbers are finite and non-negative, so l never decreases.
struct Latency {
  std::vector<double> coefficients;  ///< Constant first.
  double delay = 0;                  ///< What congestion adds when the flow equals `capacity`.
  double capacity = 1;               ///< Positive.
  double power = 1;                  ///< May be fractional.

  /// l(flow).
  [[nodiscard]] double operator()(double flow) const;
  /// l'(flow), which is infinite at 0 for a power between 0 and 1.
  [[nodiscard]] double slope(double flow) const;
  /// The integral of l from 0 to `flow`.
  [[nodiscard]] double integral(double flow) const;
};

/// The function of the Bureau of Public Roads: free_flow_time (1 + b (x / capacity)^power).
[[nodiscard]] Latency bpr_latency(double free_flow_time, double b, double capacity, double power);

/// l(x) + x l'(x): what one more unit of flow adds to the total latency.
[[nodiscard]] Latency marginal_cost(Latency latency);

/// l(x) + `constant`.
[[nodiscard]] Latency plus_constant(Latency latency, double constant);

/// The coefficients of l, constant first, with no trailing zeros after the constant. Nothing if the power
/// is fractional or above 64.
[[nodiscard]] std::optional<std::vector<double>> as_polynomial(const Latency& latency);

/// @}

}  // namespace netdesign::braess
