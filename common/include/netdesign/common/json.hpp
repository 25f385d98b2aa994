/// @file
/// JSON values that remember their line and the exact text of their numbers.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "netdesign/common/error.hpp"
#include "netdesign/common/ids.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// A JSON value, with error messages by file and line, exact decimals, and arrays that are produced while they
/// are written. Objects keep their order.
///
/// Every accessor throws InputError, naming file and line, if the value is not of the kind asked for.
class Json {
 public:
  /// What a value holds.
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };
  using Member = std::pair<std::string, Json>;

  Json() = default;
  Json(bool value) : kind_(Kind::boolean), number_(value ? 1 : 0) {}
  /// Written with all the digits needed to read it back; as null if not finite.
  Json(double value) : kind_(Kind::number), number_(value) {}
  template <std::integral Integer>
  Json(Integer value) : kind_(Kind::number), number_(static_cast<double>(value)) {
    if (number_ >= 1e15 || number_ <= -1e15) text_ = std::to_string(value);  // a double may lose digits
  }
  /// An id is written as its position.
  template <class Tag>
  Json(Id<Tag> id) : Json(id.index()) {}
  Json(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  template <class T>
  Json(const std::vector<T>& values) : kind_(Kind::array), items_(values.begin(), values.end()) {}

  // Defined out of line, which keeps the many files that build results quick to compile.
  Json(const Json& other);
  Json(Json&& other) noexcept;
  Json& operator=(const Json& other);
  Json& operator=(Json&& other) noexcept;
  ~Json();

  [[nodiscard]] static Json array(std::vector<Json> items = {});
  [[nodiscard]] static Json object(std::initializer_list<Member> members = {});
  /// A number with the given spelling, which must be valid JSON.
  [[nodiscard]] static Json number_literal(std::string text, double value);
  /// An array that is only for writing: `item(i)` is called as it is written, so it never sits in memory.
  [[nodiscard]] static Json generated(std::size_t count, std::function<Json(std::size_t)> item);

  /// An object that is only for writing, from its finished and valid text: much faster where there are millions.
  [[nodiscard]] static Json verbatim_object(std::string text);

  void push_back(Json item);
  /// Adds a member, or replaces the one with that key.
  Json& set(std::string_view key, Json value);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  /// A whole number in [0, limit).
  [[nodiscard]] std::size_t index(std::size_t limit = SIZE_MAX) const;
  /// A string's content, or a number's spelling.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] const std::vector<Json>& items() const;
  /// An array of numbers.
  [[nodiscard]] std::vector<double> numbers() const;
  /// An object's keys, in order.
  [[nodiscard]] const std::vector<std::string>& keys() const;
  /// An object's values, in the order of its keys.
  [[nodiscard]] const std::vector<Json>& values() const;
  [[nodiscard]] const Json& at(std::string_view key) const;
  /// The member with that key, or nullptr.
  [[nodiscard]] const Json* find(std::string_view key) const;

  /// Where a parsed value stood.
  [[nodiscard]] Location location() const;
  /// The value on one line.
  [[nodiscard]] std::string dump() const;
  /// Hands the text to `sink` piece by piece, with a line for each entry of the outer `levels`.
  void write(const std::function<void(std::string_view)>& sink, int levels = 2) const;

 private:
  friend class JsonBuilder;
  friend class JsonWriter;
  void expect(Kind kind) const;

  Kind kind_ = Kind::null;
  std::uint32_t line_ = 0;
  double number_ = 0;        // also a boolean, and the length of a generated array
  std::string text_;         // also the spelling of a number or of a verbatim object
  std::vector<Json> items_;  // also the values of an object
  std::vector<std::string> keys_;
  std::shared_ptr<const std::string> file_;
  std::shared_ptr<const std::function<Json(std::size_t)>> generator_;
};

/// Parses UTF-8 text; `file` is for messages. Nesting is limited to 200 levels, and keys must be distinct.
[[nodiscard]] Json parse_json(std::string_view text, const std::string& file = {});

/// Parses as parse_json() does, but offers `take` each element of the arrays directly under the top-level
/// object, with the array's key. Elements that it takes (returns true for) are not kept, so a huge file
/// can be read piece by piece.
[[nodiscard]] Json parse_json(std::string_view text, const std::string& file,
                              const std::function<bool(std::string_view, const Json&)>& take);

/// Checks the `format` and `version` keys of a saved result, and returns the version.
/// @throws InputError for another format, or for a version above `newest`.
std::size_t require_format(const Json& result, std::string_view format, std::size_t newest);

/// @}

}  // namespace netdesign
