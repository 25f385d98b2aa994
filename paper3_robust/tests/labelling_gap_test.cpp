#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("every labelling can cost nearly 4 times the optimum", "[claim]") {
  testing::require_verdict(claims::labelling_gap());
}

}  // namespace netdesign::robust
