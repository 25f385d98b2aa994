#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim theorem-1", "[claim]") { testing::require_verdict(claims::theorem_1()); }

}  // namespace netdesign::braess
