#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim removal-bound", "[claim]") { testing::require_verdict(claims::removal_bound()); }

}  // namespace netdesign::braess
