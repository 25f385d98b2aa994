#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("unit capacities give a factor 2", "[claim]") {
  testing::require_verdict(claims::unit_capacities());
}

}  // namespace netdesign::robust
