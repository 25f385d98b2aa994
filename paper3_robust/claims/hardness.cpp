/// @page robust_hardness General polytopes are hard to approximate
/// ## Statement
/// Unless every problem in NP has a randomised algorithm that never errs and runs in expected time
/// @f$n^{\mathrm{polylog}\, n}@f$, no polynomial algorithm approximates single-path robust design, for
/// polytopes that can be separated, within @f$\log^{1/4 - \varepsilon} n@f$ for any @f$\varepsilon > 0@f$.
///
/// ## Why it holds
/// Andrews proved this for uniform buy-at-bulk design; we know his result through @cite olver2010.
/// @ref robust_theorem_2_1 "Theorem 2.1" turns each such instance into a robust one with the same costs, and
/// @ref robust_claim_1 "Claim 1" shows that its polytope can be separated.
///
/// ## The experiment
/// None can check a statement about all algorithms. The two steps of the reduction are tested on their own
/// pages.
/// @evidence{robust,hardness}
#include "claims.hpp"

namespace netdesign::robust::claims {

Claim hardness() {
  return {"hardness", "Robust design for general polytopes has no constant-factor approximation",
          Standing::cited};
}

}  // namespace netdesign::robust::claims
