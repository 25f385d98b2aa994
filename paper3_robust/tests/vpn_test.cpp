#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::robust {

TEST_CASE("on a star hubbing is the single-path optimum", "[claim]") {
  testing::require_verdict(claims::vpn());
}

}  // namespace netdesign::robust
