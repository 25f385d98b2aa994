#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim figure-1", "[claim]") { testing::require_verdict(claims::figure_1()); }

}  // namespace netdesign::braess
