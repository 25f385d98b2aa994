#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim anarchy-bound", "[claim]") { testing::require_verdict(claims::anarchy_bound()); }

}  // namespace netdesign::braess
