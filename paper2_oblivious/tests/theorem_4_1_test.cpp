#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim theorem-4.1", "[claim]") { testing::require_verdict(claims::theorem_4_1()); }

}  // namespace netdesign::oblivious
