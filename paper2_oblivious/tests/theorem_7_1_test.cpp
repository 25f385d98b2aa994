#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim theorem-7.1", "[claim]") {
  testing::require_verdict(claims::theorem_7_1(), Verdict::corrected);
}

}  // namespace netdesign::oblivious
