#include "claims.hpp"

namespace netdesign::braess::claims {

std::vector<Claim> all() { return {cities()}; }

}  // namespace netdesign::braess::claims
