#include "weights.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace netdesign::oblivious::splitting {
namespace {

/// One member of Weights.
template <class Real>
struct WeightKind {
  Real* Weights<Real>::*member;
  std::size_t size;
  bool base;   // it follows the common scale, and the base kinds cover each variable once
  bool eager;  // a restart takes the fourth root of its imbalance, not the eighth
  Real
      spread;  // how far it may leave the guess: rounding swallows the dual part of a point that weighs too much
};

template <class Real>
std::array<WeightKind<Real>, 5> weight_kinds(const Shape& shape, std::size_t lanes) {
  const std::size_t width = shape.tiles * lanes;
  return {{{&Weights<Real>::flow, width, true, true, 100},
           {&Weights<Real>::distance, width * shape.nodes, true, false, 100},
           {&Weights<Real>::slope, width * shape.links, true, false, 100},
           {&Weights<Real>::source, width * shape.sources, false, false, 30},
           {&Weights<Real>::pair, shape.pairs, false, true, 30}}};
}

template <class Real>
double total_move(const Weights<Real>& moves, const WeightKind<Real>& kind) {
  const Real* values = moves.*kind.member;
  double total = 0;
#pragma omp simd reduction(+ : total)
  for (std::size_t at = 0; at < kind.size; ++at) total += values[at];
  return total;
}

template <class Real>
void choose_of_kind(const State<Real>& state, const WeightKind<Real>& kind, const Real* guess, Real balance,
                    Real common, Real scale) {
  // Moves well below the mean say nothing about their balance.
  const auto noise =
      static_cast<Real>(0.1 * total_move(state.primal_move, kind) / static_cast<double>(kind.size) + 1e-30);
  const Real* weight = state.weight.*kind.member;
  const Real* dual = state.dual_move.*kind.member;
  Real* primal = state.primal_move.*kind.member;
  for (std::size_t at = 0; at < kind.size; ++at) {
    const Real root = std::sqrt(std::sqrt((dual[at] / balance + noise) / (primal[at] + noise)));
    const Real wanted = weight[at] * common * (kind.eager ? root : std::sqrt(root));
    const Real centre = guess[at] * scale;
    primal[at] = weight[at] / std::clamp(wanted, centre / kind.spread, centre * kind.spread);
  }
}

}  // namespace

// The dual flows of link e fill the capacities in proportion to its price, and the prices times the
// capacities sum to 1.
template <class Real>
void guess_weights(const Problem& problem, const Shape& shape, std::size_t lanes,
                   const Weights<Real>& weights) {
  const double unit = 10 / static_cast<double>(shape.links * shape.sources);
  for (std::size_t e = 0; e < shape.tiles * lanes; ++e) {
    const double weight = e < shape.links ? unit / problem.capacity[e] : unit;
    const auto at = [&](std::size_t rows, std::size_t row) {
      return (e / lanes * rows + row) * lanes + e % lanes;
    };
    weights.flow[e] = static_cast<Real>(2 * weight);
    for (std::size_t j = 0; j < shape.nodes; ++j)
      weights.distance[at(shape.nodes, j)] = static_cast<Real>(weight);
    for (std::size_t h = 0; h < shape.links; ++h) {
      weights.slope[at(shape.links, h)] = static_cast<Real>(weight * problem.capacity[h]);
    }
  }
  std::fill_n(weights.source, shape.tiles * lanes * shape.sources, 1);
  std::fill_n(weights.pair, shape.pairs, 1);
}

template <class Real>
void choose_weights(const State<Real>& state, std::size_t lanes, const Weights<Real>& guess, double& scale) {
  const auto kinds = weight_kinds<Real>(state.shape, lanes);
  double primal = 0;
  double dual = 0;
  for (const WeightKind<Real>& kind : kinds) {
    if (!kind.base) continue;
    primal += total_move(state.primal_move, kind);
    dual += total_move(state.dual_move, kind);
  }
  const double balance = primal > 0 && dual > 0 ? std::clamp(dual / primal, 1e-4, 1e4) : 1;
  const double common = std::clamp(scale * std::pow(balance, 0.25), 1e-4, 1e4) / scale;
  scale *= common;
  for (const WeightKind<Real>& kind : kinds) {
    choose_of_kind(state, kind, guess.*kind.member, static_cast<Real>(balance),
                   static_cast<Real>(kind.base ? common : 1), static_cast<Real>(kind.base ? scale : 1));
  }
}

template <class Real>
void adopt_weights(const State<Real>& state, std::size_t lanes) {
  for (const WeightKind<Real>& kind : weight_kinds<Real>(state.shape, lanes)) {
    Real* weight = state.weight.*kind.member;
    const Real* factor = state.primal_move.*kind.member;
    for (std::size_t at = 0; at < kind.size; ++at) weight[at] /= factor[at];
  }
}

template void guess_weights(const Problem&, const Shape&, std::size_t, const Weights<float>&);
template void guess_weights(const Problem&, const Shape&, std::size_t, const Weights<double>&);
template void choose_weights(const State<float>&, std::size_t, const Weights<float>&, double&);
template void choose_weights(const State<double>&, std::size_t, const Weights<double>&, double&);
template void adopt_weights(const State<float>&, std::size_t);
template void adopt_weights(const State<double>&, std::size_t);

}  // namespace netdesign::oblivious::splitting
