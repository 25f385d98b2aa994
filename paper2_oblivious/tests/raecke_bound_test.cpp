#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim raecke-bound", "[claim]") { testing::require_verdict(claims::raecke_bound()); }

}  // namespace netdesign::oblivious
