#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim lemma-1", "[claim]") { testing::require_verdict(claims::lemma_1()); }

}  // namespace netdesign::braess
