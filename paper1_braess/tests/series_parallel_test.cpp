#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim series-parallel", "[claim]") { testing::require_verdict(claims::series_parallel()); }

}  // namespace netdesign::braess
