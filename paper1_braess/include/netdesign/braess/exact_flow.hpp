/// @file
/// Equilibria and optima of linear instances, in rational arithmetic.
///
/// Both minimise a convex quadratic over the flows from source to target. Floating point guesses which
/// edges carry flow; the flow on them is then the solution of one Laplacian system, found exactly by p-adic
/// lifting, and an exact shortest-path run either proves it or corrects the guess.
#pragma once

#include <cstddef>
#include <vector>

#include "netdesign/braess/linear_instance.hpp"
#include "netdesign/common/control.hpp"

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// A flow without rounding. Unless `ending` is `finished`, it is feasible but not final.
struct ExactFlow {
  std::vector<Fraction> flow;  ///< By edge.
  Fraction latency;            ///< Total latency over rate: L(G) at equilibrium, L*(G) at the optimum.
  std::size_t systems = 0;     ///< Linear systems solved; 1 if the guess was right.
  Ending ending = Ending::finished;
};

/// A Nash flow: every route in use is a shortest one. Each system costs a sparse factorisation modulo a
/// prime, and a substitution for every 30 bits of the answer.
/// @throws InputError if the instance is invalid (see validate()).
[[nodiscard]] ExactFlow exact_equilibrium(const LinearInstance& instance, const Control& control = {});

/// A flow of least total latency, at the same cost as exact_equilibrium().
[[nodiscard]] ExactFlow exact_optimum(const LinearInstance& instance, const Control& control = {});

/// The optimal basic solutions of the program (LP) in section 3 of @cite fotakis2009, as whole flows.
struct BasicOptima {
  std::vector<std::vector<Fraction>> flows;  ///< Each once. They differ only on constant edges.
  Fraction objective;                        ///< Of (LP): the total latency on the constant edges.
  bool unique = true;                        ///< (LP) has one optimal solution; decided in linear time.
  Ending ending = Ending::finished;          ///< `stalled` if there are more solutions than the limit.
};

/// Lists up to `limit` optimal basic solutions. Their number, and so the time, can be exponential in the
/// number of constant edges.
[[nodiscard]] BasicOptima basic_optima(const LinearInstance& instance, std::size_t limit = 10'000,
                                       const Control& control = {});

/// @}

}  // namespace netdesign::braess
