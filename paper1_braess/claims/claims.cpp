#include "claims.hpp"

namespace netdesign::braess::claims {

std::vector<Claim> all() { return {}; }

}  // namespace netdesign::braess::claims
