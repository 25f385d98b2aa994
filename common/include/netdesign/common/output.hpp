/// @file
/// Tables, and files that are written whole or not at all.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "netdesign/common/json.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// Rows of numbers, text and booleans; null is an empty cell.
struct Table {
  std::vector<std::string> columns;     ///< The headings.
  std::vector<std::vector<Json>> rows;  ///< Each with a cell for each column.
};

/// Comma-separated, numbers in full. Text that a spreadsheet would run as a formula gets a leading `'`.
[[nodiscard]] std::string to_csv(const Table& table);
/// Aligned columns for a terminal, numbers to `digits` significant digits.
[[nodiscard]] std::string to_text(const Table& table, int digits = 6);
/// An array with one object a row.
[[nodiscard]] Json to_json(const Table& table);

/// A file that takes its name only on commit(); until then, and after any failure, the old file stands.
/// A device or a pipe is written directly. Every function throws OutputError with the path and the cause.
class AtomicFile {
 public:
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  /// Appends `text`.
  void write(std::string_view text);
  /// Gives the file its name; nothing can be written after that.
  void commit();
  /// Finds a bad path or a full disk before the long work, and changes nothing.
  static void require_writable(const std::string& path);

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::string destination_;
  std::string temporary_;
  std::FILE* stream_ = nullptr;
};

/// Writes `text` through an AtomicFile.
void write_text(const std::string& path, std::string_view text);
/// Writes `value` through an AtomicFile.
void write_json(const std::string& path, const Json& value);

/// @}

}  // namespace netdesign
