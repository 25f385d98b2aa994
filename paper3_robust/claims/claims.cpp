#include "claims.hpp"

namespace netdesign::robust::claims {

std::vector<Claim> all() { return {}; }

}  // namespace netdesign::robust::claims
