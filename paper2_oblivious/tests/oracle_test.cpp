#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim oracle", "[claim]") { testing::require_verdict(claims::oracle()); }

}  // namespace netdesign::oblivious
