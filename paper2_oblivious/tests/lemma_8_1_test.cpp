#include "claims.hpp"
#include "testing.hpp"

namespace netdesign::oblivious {

TEST_CASE("claim lemma-8.1", "[claim]") { testing::require_verdict(claims::lemma_8_1()); }

}  // namespace netdesign::oblivious
