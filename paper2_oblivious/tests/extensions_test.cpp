#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim extensions", "[claim]") { testing::require_verdict(claims::extensions()); }

}  // namespace netdesign::oblivious
