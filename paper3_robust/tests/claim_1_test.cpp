#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("the buy-at-bulk polytope can be separated", "[claim]") {
  testing::require_verdict(claims::claim_1());
}

}  // namespace netdesign::robust
