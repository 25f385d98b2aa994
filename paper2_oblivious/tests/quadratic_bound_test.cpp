#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim quadratic-bound", "[claim]") { testing::require_verdict(claims::quadratic_bound()); }

}  // namespace netdesign::oblivious
