#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim gadget", "[claim]") { testing::require_verdict(claims::gadget(), Verdict::corrected); }

}  // namespace netdesign::oblivious
