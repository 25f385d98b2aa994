#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim rocketfuel", "[claim][slow]") { testing::require_verdict(claims::rocketfuel()); }

}  // namespace netdesign::oblivious
