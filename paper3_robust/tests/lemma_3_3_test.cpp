#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("a labelling's capacities carry every tree demand", "[claim]") {
  testing::require_verdict(claims::lemma_3_3());
}

}  // namespace netdesign::robust
