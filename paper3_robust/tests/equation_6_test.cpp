#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("expected loads have the closed form for proportional arrows", "[claim]") {
  testing::require_verdict(claims::equation_6(), Verdict::corrected);
}

}  // namespace netdesign::robust
