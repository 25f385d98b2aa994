#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim theorem-5", "[claim]") { testing::require_verdict(claims::theorem_5(), Verdict::corrected); }

}  // namespace netdesign::braess
