#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("buy-at-bulk is a robust design problem", "[claim]") {
  testing::require_verdict(claims::theorem_2_1(), Verdict::corrected);
}

}  // namespace netdesign::robust
