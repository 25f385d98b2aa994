#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim theorem-3", "[claim]") { testing::require_verdict(claims::theorem_3()); }

}  // namespace netdesign::braess
