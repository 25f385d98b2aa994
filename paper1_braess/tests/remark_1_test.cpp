#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim remark-1", "[claim]") { testing::require_verdict(claims::remark_1()); }

}  // namespace netdesign::braess
