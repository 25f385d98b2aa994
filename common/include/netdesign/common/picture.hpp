/// @file
/// Pictures of a network with an answer drawn on it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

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
  Demands demands;  ///< Drawn as curves between their ends, wider for more.
};

/// What to draw on a network.
struct Picture {
  std::string title;
  std::vector<View> views;  ///< SVG shows the first; HTML lets the reader choose.
};

/// A standalone SVG, on the network's positions or else on a Graphviz layout.
[[nodiscard]] std::string to_svg(const Network& network, const Picture& picture);
/// One self-contained page with zoom, details on hover and a choice of view.
[[nodiscard]] std::string to_html(const Network& network, const Picture& picture);

/// @}

}  // namespace netdesign
