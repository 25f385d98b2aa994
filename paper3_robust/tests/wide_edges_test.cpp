#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("contraction loses at most 2 and leaves loads of at most 4", "[claim]") {
  testing::require_verdict(claims::wide_edges(), Verdict::corrected);
}

}  // namespace netdesign::robust
