#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("fitted trees are no dearer than the hose on real backbones", "[claim][slow]") {
  testing::require_verdict(claims::hose_against_tree(), Verdict::measured);
}

}  // namespace netdesign::robust
