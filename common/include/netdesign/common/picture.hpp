/// @file
/// Pictures of a network with an answer drawn on it.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "netdesign/common/control.hpp"
#include "netdesign/common/network.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

/// A number on every edge, with its legend.
struct EdgeMeasure {
  std::string legend;          ///< What it is and its unit, such as "flow (vehicles per hour)".
  std::vector<double> values;  ///< By edge; empty if the measure is not used. Edges at 0 are drawn faint.
};

/// Nodes or edges singled out under one legend entry.
struct Highlight {
  std::string legend;
  std::vector<NodeId> nodes;
  std::vector<EdgeId> edges;
};

/// Text that belongs to one edge.
struct EdgeText {
  EdgeId edge;
  std::string text;
};

/// One way of looking at an answer.
struct View {
  std::string name;  ///< Its entry in the menu, and its subtitle.
  EdgeMeasure width;
  EdgeMeasure colour;
  std::vector<Highlight> highlights;
  std::vector<EdgeText> edge_labels;   ///< Printed beside the edge; for small networks.
  std::vector<EdgeText> edge_details;  ///< Shown on hover, after the measures.
  std::string demand_legend;
  Demands demands;  ///< Drawn as curves between their ends, wider for more. Only the largest 150 are drawn.
  NodeId source;    ///< With `target`: the pair that the view is about, by which HTML lets it be chosen.
  NodeId target;    ///< See `source`.
};

/// What to draw on a network.
struct Picture {
  std::string title;
  std::vector<View> views;  ///< SVG shows the first; HTML lets the reader choose.
  /// HTML also offers `extra_view(0)` to `extra_view(extra_view_count - 1)`, made one at a time so that a
  /// view for every pair never sits in memory. Views past 64 MB of page are left out, and the page says so.
  std::size_t extra_view_count = 0;
  std::function<View(std::size_t)> extra_view;  ///< See `extra_view_count`.
  double layout_seconds = 10;                   ///< How long Graphviz may take; 0 never starts it.
};

/// A standalone SVG of the first view.
///
/// If at least half the nodes have positions, the others are put among their neighbours. Otherwise Graphviz
/// (`neato` or `sfdp` on the PATH) lays the network out; if it is absent or too slow, nodes go on rings by
/// their distance from a root. Labels that do not fit are left out. O(m log m) besides Graphviz,
/// which gets at most half a second more once `control` stops.
/// @throws InputError if a view names a node or edge that the network lacks, or a measure has the wrong length.
[[nodiscard]] std::string to_svg(const Network& network, const Picture& picture, const Control& control = {});
/// One self-contained page with zoom, details on hover and a choice of view. See to_svg().
/// Once `control` stops, it keeps the views of its first half second, and says so on the page.
[[nodiscard]] std::string to_html(const Network& network, const Picture& picture,
                                  const Control& control = {});

/// @}

}  // namespace netdesign
