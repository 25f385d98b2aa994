#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("the mean demand costs the mean cost", "[claim]") { testing::require_verdict(claims::claim_2()); }

}  // namespace netdesign::robust
