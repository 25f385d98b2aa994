#include "problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "netdesign/robust/constrained_hubbing.hpp"
#include "netdesign/robust/saved.hpp"
#include "netdesign/robust/universe.hpp"

namespace netdesign::robust::cli {
namespace {

constexpr std::array model_options{"--tree", "--hose", "--senders", "--traffic", "--universe"};

/// The flags that describe text apply to every file; those that describe the network do not.
ReadOptions text_options(const Call& call) {
  return {.direction = Direction::undirected,
          .encoding = call.read_options().encoding,
          .decimal_mark = call.read_options().decimal_mark};
}

std::vector<double> marginals_of(Call& call, const std::string& option) {
  Notices notices;
  std::vector<double> marginals =
      read_marginals(call.text(option), call.network(), notices, call.read_options());
  call.announce(notices);
  return marginals;
}

DemandTree read_hose(Call& call) {
  const Network& network = call.network();
  const bool uniform = call.text("--hose") == "uniform";
  const std::vector<double> marginals =
      uniform ? std::vector<double>(network.nodes.size(), 1) : marginals_of(call, "--hose");
  DemandTree star;
  for (const NodeId node : network.graph.nodes()) {
    if (marginals[node] > 0)
      star.add_terminal(DemandTree::root(), marginals[node], node, network.nodes[node].id);
  }
  return star;
}

AsymmetricHose read_asymmetric_hose(Call& call) {
  AsymmetricHose hose{marginals_of(call, "--senders"), marginals_of(call, "--receivers")};
  for (const NodeId node : call.network().graph.nodes()) {
    if (hose.sends[node] > 0 && hose.receives[node] > 0) {
      throw InputError({call.text("--receivers")},
                       fmt::format("{} both sends and receives; for traffic in both directions use --hose",
                                   quoted_name(call.network(), node)));
    }
  }
  return hose;
}

void read_tree(Call& call, Problem& problem) {
  const Network file = read_network(call.text("--tree"), text_options(call));
  Notices notices = file.notices;
  const DemandTree& tree =
      problem.model.emplace<DemandTree>(demand_tree(file, problem.file, notices, call.text("--root")));
  call.announce(notices);
  if (file.edge_attributes.contains("max_distance")) problem.hop_limits = hop_limits(file, tree);
}

/// Faults that show only in the model as a whole are found here, where its file is known.
DemandModel read_universe(const std::string& path, const Network& network) {
  DemandModel model = model_from_json(network, read_json(path));
  try {
    if (!std::holds_alternative<DemandTree>(model)) std::ignore = make_universe(model);
  } catch (const InputError& error) {
    throw InputError({path}, error.what());
  }
  return model;
}

}  // namespace

Argument cost_argument() {
  return {"--cost",
          "Cost of a unit of capacity: hops, km or an attribute (default: the file's costs or lengths)"};
}

std::vector<Argument> problem_arguments(const std::vector<Argument>& others) {
  std::vector<Argument> arguments{
      network_argument(),
      cost_argument(),
      {"--tree", "Demand model: a tree with capacities, whose leaves are nodes of the network"},
      {"--root", "The inner node at which to root --tree"},
      {"--hose", "Demand model: a table of marginals, or `uniform` for 1 at every node"},
      {"--senders", "Demand model: a table of the marginals of senders; needs --receivers"},
      {"--receivers", "A table of the marginals of receivers"},
      {"--traffic", "Demand model: a traffic matrix; repeat it for several", Takes::texts},
      {"--universe", "Demand model: a JSON file of inequalities, matrices or buy-at-bulk prices"}};
  arguments.insert(arguments.end(), others.begin(), others.end());
  return arguments;
}

CostNetwork read_cost_network(Call& call, const std::string& choice) {
  Notices notices;
  CostNetwork network = cost_network(call.network(), choice, notices);
  call.announce(notices);
  return network;
}

std::vector<Demands> read_matrices(Call& call, const std::vector<std::string>& files) {
  std::vector<Demands> matrices;
  for (const std::string& path : files) {
    const Traffic traffic = read_traffic(path, call.network(), call.read_options());
    call.announce(traffic.notices);
    matrices.push_back(undirected(traffic.demands));
    if (matrices.back().size() < traffic.demands.size()) {
      call.announce(
          {"The two directions of a pair share the capacity bought, so their traffic is added up."});
    }
  }
  return matrices;
}

bool has_model(const Call& call) {
  return std::any_of(model_options.begin(), model_options.end(),
                     [&](const char* name) { return call.has(name); });
}

std::shared_ptr<const Problem> read_problem(Call& call) {
  const auto given = [&](const char* name) { return call.has(name); };
  if (std::count_if(model_options.begin(), model_options.end(), given) != 1) {
    throw InputError(
        "give one demand model: --tree, --hose, --senders with --receivers, --traffic or --universe");
  }
  if (given("--senders") != given("--receivers")) throw InputError("--senders and --receivers go together");
  if (given("--root") && !given("--tree")) throw InputError("--root needs --tree");
  Problem problem{call.network(), call.text("--cost"), read_cost_network(call, call.text("--cost"))};
  if (given("--tree")) read_tree(call, problem);
  if (given("--hose")) problem.model = read_hose(call);
  if (given("--senders")) problem.model = read_asymmetric_hose(call);
  if (given("--traffic")) problem.model = MatrixList{read_matrices(call, call.texts("--traffic"))};
  if (given("--universe")) problem.model = read_universe(call.text("--universe"), problem.file);
  return std::make_shared<const Problem>(std::move(problem));
}

Json problem_json(const Problem& problem) {
  return Json::object(
      {{"cost_choice", problem.cost_choice}, {"demands", model_json(problem.file, problem.model)}});
}

}  // namespace netdesign::robust::cli
