#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("the plain distribution fails linearly in the height", "[claim]") {
  testing::require_verdict(claims::binary_tree(), Verdict::corrected);
}

}  // namespace netdesign::robust
