#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("the search finds no template cheaper than hubbing", "[claim]") {
  testing::require_verdict(claims::conjecture(), Verdict::open);
}

}  // namespace netdesign::robust
