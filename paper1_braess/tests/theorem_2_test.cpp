#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim theorem-2", "[claim]") { testing::require_verdict(claims::theorem_2(), Verdict::corrected); }

}  // namespace netdesign::braess
