#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("random trees approximate general polytopes", "[claim]") {
  testing::require_verdict(claims::tree_embedding());
}

}  // namespace netdesign::robust
