#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::braess {

TEST_CASE("claim lemma-2", "[claim]") { testing::require_verdict(claims::lemma_2()); }

}  // namespace netdesign::braess
