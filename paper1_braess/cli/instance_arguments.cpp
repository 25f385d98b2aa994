#include "instance_arguments.hpp"

namespace netdesign::braess::cli {

std::vector<Argument> instance_arguments(std::initializer_list<Argument> more) {
  std::vector<Argument> arguments{
      network_argument(),
      {"--trips", "Demand between pairs of nodes: a TNTP trips file or a table"},
      {"--source", "The origin of a single demand"},
      {"--target", "Its destination"},
      {"--rate", "Its amount", Takes::number},
      {"--toll-factor", "Time per unit of toll, added to each latency", Takes::number, "0"},
      {"--distance-factor", "Time per unit of length, added to each latency", Takes::number, "0"}};
  arguments.insert(arguments.end(), more);
  return arguments;
}

Argument gap_argument() {
  return {"--gap", "Relative gap: total latency / shortest-path total - 1", Takes::number, "1e-10"};
}

InstanceOptions instance_options(Call& call, const Network& network) {
  InstanceOptions options{.source = call.text("--source"),
                          .target = call.text("--target"),
                          .toll_factor = call.number("--toll-factor"),
                          .distance_factor = call.number("--distance-factor")};
  if (call.has("--rate")) options.rate = call.number("--rate");
  if (call.has("--trips")) {
    options.traffic = read_traffic(call.text("--trips"), network, call.read_options());
    call.announce(options.traffic->notices);
  }
  return options;
}

Loaded load_instance(Call& call) {
  const Network& network = call.network();
  Notices notices;
  auto instance =
      std::make_shared<const Instance>(make_instance(network, instance_options(call, network), notices));
  call.announce(notices);
  return {&network, std::move(instance)};
}

}  // namespace netdesign::braess::cli
