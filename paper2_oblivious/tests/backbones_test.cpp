#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim backbones", "[claim][slow]") {
  testing::require_verdict(claims::backbones(), Verdict::measured);
}

}  // namespace netdesign::oblivious
