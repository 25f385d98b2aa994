/// @page braess_hardness The best subnetwork is hard to find
/// ## Statement
/// With linear latencies, some of them constant, it is NP-hard to tell an instance in which no removal helps
/// from one in which a removal makes selfish routing optimal. So unless P = NP, no polynomial algorithm
/// approximates the best subnetwork within @f$4/3 - \varepsilon@f$, and with general latencies on @f$n@f$
/// nodes none does within @f$\lfloor n/2 \rfloor - \varepsilon@f$. Removing nothing achieves both factors.
/// The result is Roughgarden's; we know it through @cite fotakis2009.
///
/// ## What follows for the code
/// No experiment can check this. It is the reason why best_subnetwork() and, when optimal flows are many,
/// recognize() can take exponential time. Both obey a time limit and then say what they know. The claims
/// that follow are the paper's ways round the hardness.
/// @evidence{braess,hardness}
#include "claims.hpp"

namespace netdesign::braess::claims {

Claim hardness() {
  return {"hardness",
          "Approximating the best subnetwork better than by removing nothing is NP-hard",
          Standing::cited,
          {}};
}

}  // namespace netdesign::braess::claims
