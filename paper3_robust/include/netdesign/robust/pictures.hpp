/// @file
/// Designs as pictures, for to_svg() and to_html().
#pragma once

#include "netdesign/common/picture.hpp"
#include "netdesign/robust/design.hpp"

namespace netdesign::robust {

/// @addtogroup robust
/// @{

/// The capacity bought on each edge, with the terminals marked.
[[nodiscard]] View capacity_view(const std::vector<double>& capacity, std::vector<NodeId> terminals);

/// The capacity bought on each edge, with the hubs and terminals marked.
[[nodiscard]] View hubbing_view(const DemandTree& tree, const Hubbing& hubbing);

/// Two views: the hubs with the capacity bought, and the matrix that proves the lower bound.
[[nodiscard]] Picture design_picture(const Design& design);

/// The capacities, and then the matrix that forces each of the 50 dearest edges.
[[nodiscard]] Picture provision_picture(const CostNetwork& network, const Provision& provision);

/// @}

}  // namespace netdesign::robust
