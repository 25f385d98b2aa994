#include "claims.hpp"

namespace netdesign::oblivious::claims {

std::vector<Claim> all() { return {}; }

}  // namespace netdesign::oblivious::claims
