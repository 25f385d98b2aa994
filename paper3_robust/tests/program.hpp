/// @file
/// Running the program in tests.
#pragma once

#include <string>
#include <vector>

#include "fixtures.hpp"

namespace netdesign::robust {

using Words = std::vector<std::string>;

inline Words on_backbone(const std::string& command, const Words& rest) {
  Words words{"robust", command, example("backbone.json")};
  words.insert(words.end(), rest.begin(), rest.end());
  return words;
}

/// A number of the answer of a command that must succeed.
inline double figure(Words words, const std::string& key) {
  words.emplace_back("--json");
  const testing::Outcome outcome = testing::run(words);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.json().at(key).number();
}

/// Requires the exit status, and that each of `parts` is printed.
inline void require_outcome(const Words& words, int status, const Words& parts) {
  const testing::Outcome outcome = testing::run(words);
  const std::string printed = outcome.out + outcome.err;
  INFO(printed);
  CHECK(outcome.status == status);
  for (const std::string& part : parts) CHECK(printed.find(part) != std::string::npos);
}

inline void require_refusal(const Words& words, const Words& parts) { require_outcome(words, 2, parts); }

}  // namespace netdesign::robust
