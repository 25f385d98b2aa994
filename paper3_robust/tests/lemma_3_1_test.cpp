#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("the hubbing program equals enumeration with and without limits", "[claim]") {
  testing::require_verdict(claims::lemma_3_1());
}

}  // namespace netdesign::robust
