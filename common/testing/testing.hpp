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

/// Runs a built program: `run({"braess", "equilibrium", file, "--json"})`.
[[nodiscard]] Outcome run(const std::vector<std::string>& command);

}  // namespace netdesign::testing
