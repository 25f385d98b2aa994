/// @file
/// Can removing edges make selfish routing optimal? Lemma 1 and Theorems 1 and 2 of @cite fotakis2009.
///
/// An instance is *paradox-ridden* if some subnetwork's equilibrium latency is the optimal latency L*(G).
/// That is so exactly when, under some optimal flow, all routes along its own edges are equally long.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "netdesign/braess/linear_instance.hpp"
#include "netdesign/common/control.hpp"

namespace netdesign::braess {

/// @addtogroup braess
/// @{

/// Limits of recognize().
struct RecognitionOptions {
  /// If the optimum uses more edges than this, it stays in floating point and the verdict is numerical.
  std::size_t exact_edges = 3000;
  /// In a numerical verdict, latencies count as equal if they differ by at most this share of L*(G), and a
  /// flow counts as zero up to this share of the rate.
  double tolerance = 1e-8;
  /// The most steps of the search among optimal flows; past it the ending is `stalled`.
  std::size_t max_steps = 1'000'000;
};

/// One step of the proof that no optimal flow is a Nash flow on its own edges: a conflict or a cut.
///
/// A conflict is a cycle, directions ignored, whose two ways round differ in latency, so such a flow must
/// leave one of its constant edges empty. For each of them in turn, `forward` before `backward`, there
/// follows the proof of the case that it is the first empty one; edges that an enclosing case takes to be in
/// use are skipped. A cut ends a case: flow must leave these nodes, and no constant edge may take it.
struct RefutationStep {
  std::vector<EdgeId> forward;   ///< The conflict's edges that point one way round.
  std::vector<EdgeId> backward;  ///< Those that point the other way.
  std::vector<NodeId> cut;       ///< Empty in a conflict.
};

/// A route from source to target, and its latency under a flow.
struct TimedRoute {
  Path edges;
  Fraction latency;
};

/// The verdict and its witness.
struct Recognition {
  std::optional<bool> paradox_ridden;  ///< Empty if the work was cut short before the verdict.
  bool exact = true;                   ///< The verdict was reached in rational arithmetic.
  /// As a share of L*(G): for a "no", the least imbalance of a conflict; for a "yes", the slowest route
  /// less the fastest, which is 0 if the verdict is exact.
  double margin = 0;
  bool unique_optimum = true;      ///< (LP) has one optimal solution, so Theorem 2 applies.
  std::size_t flows_examined = 0;  ///< Optimal basic solutions that the search looked at.
  std::size_t systems = 0;         ///< Linear systems solved exactly.
  /// By edge; for a "yes", the one that is enforced. Without a verdict it is feasible, but only nearly optimal
  /// at best.
  std::vector<Fraction> optimal_flow;
  Fraction optimal_latency;  ///< The mean latency of that flow: L*(G).
  TimedRoute fastest_route;  ///< Among the routes along the edges that `optimal_flow` uses.
  TimedRoute slowest_route;  ///< Likewise.
  /// For a "yes": the edges whose removal makes `optimal_flow` an equilibrium. Unless the work was
  /// stopped, none can be spared; other unused edges may stay. Empty if selfish routing is optimal already.
  std::vector<EdgeId> removed;
  std::vector<RefutationStep> refutation;  ///< For a "no".
  Ending ending = Ending::finished;
};

/// Decides whether `instance` is paradox-ridden.
///
/// It costs one exact_optimum(), and polynomial time beyond it if the optimum is unique. Otherwise the
/// problem is NP-hard, and the search can take time exponential in the number of constant edges.
/// @throws InputError if the instance is invalid (see validate()).
[[nodiscard]] Recognition recognize(const LinearInstance& instance, const RecognitionOptions& options = {},
                                    const Control& control = {});

/// Checks the witness with no logic of the solver, in rational arithmetic: the flow is optimal, and either
/// it is an equilibrium once `removed` is gone, or `refutation` covers every optimal flow. A numerical
/// verdict is held to `options.tolerance`. A check that the Control stops reports that as a fault.
[[nodiscard]] Verification verify_recognition(const LinearInstance& instance, const Recognition& recognition,
                                              const RecognitionOptions& options = {},
                                              const Control& control = {});

/// @}

}  // namespace netdesign::braess
