/// @file
/// A restart. The point is x + y / weight, where x, its projection on the inequalities, is the primal
/// solution and y the dual. New weights must leave both as they are.
#pragma once

#include "lanes.hpp"

namespace netdesign::oblivious::splitting {

template <class L>
struct RestartPasses {
  using Real = typename L::Real;
  using Vec = typename L::Vec;
  using Data = const State<Real>&;

  /// Fills State::primal_move and State::dual_move.
  static void measure_moves(Data state, std::size_t tile) {
    const Shape shape = state.shape;
    const typename L::Sides sides(shape);
    const Moves flow(state, &Variables<Real>::flow, tile, 1);
    const Moves distance(state, &Variables<Real>::distance, tile, shape.nodes);
    const Moves slope(state, &Variables<Real>::slope, tile, shape.links);
    const Vec* part = L::at(state.flow_part, tile * shape.nodes);
    const Vec* lengths = L::at(state.length, tile * shape.links);
    const Vec* old_lengths = L::at(state.anchor_length, tile * shape.links);
    for (std::size_t source = 0; source < shape.sources; ++source) {
      const Vec* distances = L::distances_of(shape, state.point.distance, source, tile);
      const Vec* old_distances = L::distances_of(shape, state.anchor.distance, source, tile);
      for (std::size_t j = 0; j < shape.nodes; ++j) {
        Vec now = distances[j];
        Vec then = old_distances[j];
        if (const std::uint32_t pair = shape.pair_at[source * shape.nodes + j]; pair != no_pair) {
          Vec flow_now = *L::flow_of(shape, state.point.flow, pair, tile);
          Vec flow_then = *L::flow_of(shape, state.anchor.flow, pair, tile);
          const Vec whole = flow_now - flow_then;
          sides.fit(flow_now, now, part[j]);
          sides.fit(flow_then, then, part[j]);
          flow.add(0, whole, flow_now - flow_then);
        }
        distance.add(j, distances[j] - old_distances[j], now - then);
      }
      const Vec* slopes = L::slopes_of(shape, state.point.slope, source, tile);
      const Vec* old_slopes = L::slopes_of(shape, state.anchor.slope, source, tile);
      for (std::size_t h = 0; h < shape.links; ++h) {
        slope.add(h, slopes[h] - old_slopes[h],
                  sides.clip(slopes[h], lengths[h]) - sides.clip(old_slopes[h], old_lengths[h]));
      }
    }
  }

  /// Multiplies the dual part of the point by `factors`, the old weights over the new, and anchors there.
  static void move_anchor(Data state, std::size_t tile, const Variables<Real>& factors) {
    const Shape shape = state.shape;
    const typename L::Sides sides(shape);
    const Vec flow_by = *L::at(factors.flow, tile);
    const Vec* distance_by = L::at(factors.distance, tile * shape.nodes);
    const Vec* slope_by = L::at(factors.slope, tile * shape.links);
    const Vec* part = L::at(state.flow_part, tile * shape.nodes);
    const Vec* lengths = L::at(state.length, tile * shape.links);
    for (std::size_t source = 0; source < shape.sources; ++source) {
      Vec* distances = L::distances_of(shape, state.point.distance, source, tile);
      Vec* old_distances = L::distances_of(shape, state.anchor.distance, source, tile);
      for (std::size_t j = 0; j < shape.nodes; ++j) {
        Vec distance = distances[j];
        if (const std::uint32_t pair = shape.pair_at[source * shape.nodes + j]; pair != no_pair) {
          Vec& stored = *L::flow_of(shape, state.point.flow, pair, tile);
          Vec flow = stored;
          sides.fit(flow, distance, part[j]);
          *L::flow_of(shape, state.anchor.flow, pair, tile) = stored = flow + (stored - flow) * flow_by;
        }
        old_distances[j] = distances[j] = distance + (distances[j] - distance) * distance_by[j];
      }
      Vec* slopes = L::slopes_of(shape, state.point.slope, source, tile);
      Vec* old_slopes = L::slopes_of(shape, state.anchor.slope, source, tile);
      for (std::size_t h = 0; h < shape.links; ++h) {
        const Vec clipped = sides.clip(slopes[h], lengths[h]);
        old_slopes[h] = slopes[h] = clipped + (slopes[h] - clipped) * slope_by[h];
      }
    }
    for (std::size_t h = 0; h < shape.links; ++h)
      *L::at(state.anchor_length, tile * shape.links + h) = lengths[h];
  }

  /// Computes all that depends on the weights of a tile. Each pivot is a sum of positive terms, so the
  /// factors are accurate however far apart the weights are.
  static void factorise(Data state, std::size_t tile, Real* scratch) {
    [[maybe_unused]] const typename L::FlushToZero flush;
    const Shape shape = state.shape;
    const Vec flow_weight = *L::at(state.weight.flow, tile);
    Vec* factor = L::at(state.factor, tile * shape.entries);
    Vec* ground = L::at(scratch);
    for (std::size_t j = 0; j < shape.nodes; ++j) {
      ground[j] = *L::at(state.weight.distance, tile * shape.nodes + j);
      *L::at(state.flow_part, tile * shape.nodes + j) = flow_weight / (flow_weight + ground[j]);
    }
    for (std::size_t k = 0; k < shape.entries; ++k) factor[k] = Vec{};
    for (std::size_t h = 0; h < shape.links; ++h) {
      factor[shape.edge_entry[h]] += *L::at(state.weight.slope, tile * shape.links + h);
    }
    const std::uint32_t* shortcut = shape.shortcut;
    for (std::size_t j = 0; j < shape.nodes; ++j) {
      Vec total = ground[j];
      for (std::size_t a = shape.first[j]; a < shape.first[j + 1]; ++a) total += factor[a];
      const Vec pivot = *L::at(state.pivot, tile * shape.nodes + j) = 1 / total;
      for (std::size_t a = shape.first[j]; a < shape.first[j + 1]; ++a) {
        factor[a] *= pivot;
        ground[shape.later[a]] += factor[a] * ground[j];
        for (std::size_t b = a + 1; b < shape.first[j + 1]; ++b) factor[*shortcut++] += factor[a] * factor[b];
      }
    }
    find_pins(state, tile, ground);
  }

 private:
  /// The weighted squared moves of one kind of variable in one tile, starting from nothing.
  struct Moves {
    Moves(Data state, Real* Variables<Real>::*kind, std::size_t tile, std::size_t rows)
        : weight(L::at(state.weight.*kind, tile * rows)),
          primal(L::at(state.primal_move.*kind, tile * rows)),
          dual(L::at(state.dual_move.*kind, tile * rows)) {
      for (std::size_t row = 0; row < rows; ++row) primal[row] = dual[row] = Vec{};
    }
    void add(std::size_t row, Vec whole, Vec of_primal) const {
      primal[row] += weight[row] * of_primal * of_primal;
      dual[row] += weight[row] * (whole - of_primal) * (whole - of_primal);
    }
    Vec *weight, *primal, *dual;
  };

  static void find_pins(Data state, std::size_t tile, Vec* x) {
    const Shape shape = state.shape;
    const Vec* factor = L::at(state.factor, tile * shape.entries);
    Vec* pin = L::at(state.pin, tile * shape.first_ancestor[shape.sources]);
    for (std::size_t source = 0; source < shape.sources; ++source) {
      const std::size_t begin = shape.first_ancestor[source];
      const std::size_t end = shape.first_ancestor[source + 1];
      for (std::size_t a = begin; a < end; ++a) x[shape.ancestor[a]] = L::all(a == begin ? 1 : 0);
      for (std::size_t a = begin; a < end; ++a) {
        const std::size_t j = shape.ancestor[a];
        pin[a] = x[j];
        for (std::size_t k = shape.first[j]; k < shape.first[j + 1]; ++k)
          x[shape.later[k]] += factor[k] * x[j];
      }
    }
  }
};

}  // namespace netdesign::oblivious::splitting
