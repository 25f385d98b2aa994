#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim theorem-3.1", "[claim]") { testing::require_verdict(claims::theorem_3_1()); }

}  // namespace netdesign::oblivious
