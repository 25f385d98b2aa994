/// @file
/// What every test includes: Catch2, in version 2 or 3, and a few helpers.
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "netdesign/app/claim.hpp"

namespace netdesign::testing {

/// Runs the claim at test scale and requires the verdict. A claim that lacks its public data is reported
/// as skipped with a warning.
void require_verdict(const Claim& claim, Verdict expected = Verdict::reproduced);

/// Requires that `action` throws an exception whose message contains all of `parts`.
void require_error(const std::function<void()>& action, const std::vector<std::string>& parts);

/// Compares to a relative tolerance alone, with no absolute floor: `CHECK(x == near(2, 1e-9))`.
[[nodiscard]] Approx near(double value, double tolerance = 1e-9);

/// The path of a file of the repository, such as "paper1_braess/examples/figure1.json".
[[nodiscard]] std::string source_file(std::string_view relative);

/// The path of a file of the public data; empty, with a warning that the test is skipped, if it is absent.
[[nodiscard]] std::string data_file(std::string_view relative);

/// The bytes of a file; empty if it is absent.
[[nodiscard]] std::string content_of(const std::string& path);

/// A fresh folder that is removed with its content.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(std::string_view name) const;
  /// Writes a file and returns its path.
  std::string write(std::string_view name,
                    std::string_view content) const;  // NOLINT(modernize-use-nodiscard)

 private:
  std::string folder_;
};

/// What a program did.
struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
  /// Standard output, parsed.
  [[nodiscard]] Json json() const;
};

/// A running program: a built one by its name, any other by its path. It is killed if not waited for.
class Process {
 public:
  explicit Process(std::vector<std::string> command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void signal(int number) const;
  /// The status is 128 plus the signal's number if a signal ended it.
  Outcome wait();

 private:
  Scratch streams_;
  int id_ = 0;
};

/// Runs a Process to its end: `run({"braess", "equilibrium", file, "--json"})`.
[[nodiscard]] Outcome run(const std::vector<std::string>& command);

}  // namespace netdesign::testing
