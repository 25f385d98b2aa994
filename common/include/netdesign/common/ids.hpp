/// @file
/// Typed indices, so that an edge cannot be passed where a node is meant.
#pragma once

#include <cstddef>
#include <cstdint>

namespace netdesign {

/// @addtogroup common
/// @{

/// A position in a list, counted from 0. It indexes plain arrays, and is made only explicitly: `NodeId(3)`.
/// A default-constructed id stands for "none".
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  [[nodiscard]] constexpr std::size_t index() const { return index_; }
  [[nodiscard]] constexpr bool valid() const { return index_ != UINT32_MAX; }
  constexpr operator std::size_t() const { return index_; }

  friend constexpr bool operator==(Id a, Id b) { return a.index_ == b.index_; }
  friend constexpr bool operator<(Id a, Id b) { return a.index_ < b.index_; }

 private:
  std::uint32_t index_ = UINT32_MAX;
};

/// Ids of different kinds do not compare.
template <class A, class B>
bool operator==(Id<A>, Id<B>) = delete;

/// The ids 0, 1, ..., count - 1, for a range-based `for`.
template <class IdType>
class IdRange {
 public:
  /// Steps through the range.
  struct Iterator {
    std::size_t index;
    constexpr IdType operator*() const { return IdType(index); }
    constexpr Iterator& operator++() {
      ++index;
      return *this;
    }
    bool operator==(const Iterator&) const = default;
  };

  constexpr explicit IdRange(std::size_t count) : count_(count) {}
  [[nodiscard]] constexpr Iterator begin() const { return {0}; }
  [[nodiscard]] constexpr Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

using NodeId = Id<struct NodeTag>;  ///< A node, by its position in the input.
using EdgeId = Id<struct EdgeTag>;  ///< An edge, by its position in the input.

/// @}

}  // namespace netdesign
