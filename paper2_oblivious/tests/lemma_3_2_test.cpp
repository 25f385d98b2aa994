#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim lemma-3.2", "[claim]") { testing::require_verdict(claims::lemma_3_2()); }

}  // namespace netdesign::oblivious
