#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("no connected labelling is cheaper than hubbing", "[claim]") {
  testing::require_verdict(claims::lemma_3_2());
}

}  // namespace netdesign::robust
