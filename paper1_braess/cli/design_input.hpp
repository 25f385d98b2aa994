/// @file
/// What `recognize`, `subnetwork` and `modify` share: their arguments, and how they show edges.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "netdesign/app/command.hpp"
#include "netdesign/braess/linear_instance.hpp"

namespace netdesign::braess::cli {

/// NETWORK, --source, --target and --rate, followed by `more`.
[[nodiscard]] std::vector<Argument> trip_arguments(std::initializer_list<Argument> more = {});

/// The instance of `network` for the trip on the command line, or else that of `saved`; notices are announced.
[[nodiscard]] LinearInstance load_linear_instance(Call& call, const Network& network, const Trip& saved = {});
[[nodiscard]] Instance load_trip_instance(Call& call, const Network& network, const Trip& saved = {});

/// A result's first keys: the trip that it answers.
[[nodiscard]] Json trip_json(const Network& network, NodeId source, NodeId target, const Fraction& rate);

/// Such as "2 (v -> w), 7 (a -> b) and 12 more", or "nothing".
[[nodiscard]] std::string edge_names(const Network& network, const std::vector<EdgeId>& edges);

/// Such as "1.5 (3/2)": the fraction is shown if it is short and says more.
[[nodiscard]] std::string fraction_text(const Fraction& value);

/// Adds the column `removed`.
void add_removed_column(Table& table, const std::vector<EdgeId>& removed);

/// A flow, with the trip's ends and the removed edges marked.
[[nodiscard]] View design_view(const std::string& name, const Instance& instance,
                               const std::vector<double>& flow, const std::vector<EdgeId>& removed = {});

}  // namespace netdesign::braess::cli
