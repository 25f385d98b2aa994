#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("hubbing is within 8 of all three optima", "[claim]") {
  testing::require_verdict(claims::factor_8());
}

}  // namespace netdesign::robust
