/// @file
/// The capacity that a template needs: on each edge, its largest load over the universe.
#pragma once

#include <vector>

#include "netdesign/robust/routing_template.hpp"
#include "netdesign/robust/universe.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// A template with the capacities that carry a whole universe.
struct Provision {
  RoutingTemplate routes;
  std::vector<double> capacity;  ///< By edge. After a stop it is enough, but may be more than needed.
  std::vector<WorstCase> worst;  ///< By edge: the matrix that forces the capacity, and the proof of it.
  double cost = 0;
  Ending ending = Ending::finished;
};

/// The least capacities with which `routes` carry every member of `universe` (section 1 of
/// @cite olver2010). One maximisation for each edge in use, in parallel.
/// @throws InputError if a pair with demand has no route or two, or a route is not a unit of flow.
[[nodiscard]] Provision evaluate(const CostNetwork& network, const Universe& universe, RoutingTemplate routes,
                                 const Control& control = {});

/// @}

}  // namespace netdesign::robust
