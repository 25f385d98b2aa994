/// @file
/// The reduction of undirected networks to directed ones (section 2 of @cite azar2003).
#pragma once

#include "netdesign/oblivious/network.hpp"

namespace netdesign::oblivious {

/// @addtogroup oblivious
/// @{

/// A directed network with the same OPT(D) and the same optimal ratio. O(n^2 + m).
///
/// Link e = uv becomes nodes x = n + 2e and y = x + 1, and arcs 5e to 5e + 4: ux, vx, yu, yv and xy. Demand
/// stays between the original nodes. Arc xy has the link's capacity and the other four `width` times that.
/// The paper makes them infinite; as none carries more than xy, any `width` from 1 up has the same effect.
/// @throws InputError if `network` is directed, or `width` is below 1 or not finite.
[[nodiscard]] CapacityNetwork directed_gadget(const CapacityNetwork& network, double width = 1);

/// @}

}  // namespace netdesign::oblivious
