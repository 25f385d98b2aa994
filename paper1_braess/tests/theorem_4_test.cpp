#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim theorem-4", "[claim]") { testing::require_verdict(claims::theorem_4()); }

}  // namespace netdesign::braess
