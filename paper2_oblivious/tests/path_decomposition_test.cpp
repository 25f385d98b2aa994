#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim path-decomposition", "[claim]") { testing::require_verdict(claims::path_decomposition()); }

}  // namespace netdesign::oblivious
