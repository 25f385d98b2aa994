/// @file
/// Saved results. The files under saved/v1 were written by the first release, and are never regenerated:
/// every later one must open them.
#include "netdesign/braess/saved.hpp"

#include "netdesign/braess/verify.hpp"
#include "netdesign/common/output.hpp"
#include "testing.hpp"

namespace netdesign::braess {
namespace {

std::string pinned(const std::string& name) {
  return testing::source_file("paper1_braess/tests/saved/v1/" + name);
}

Network pinned_network(const std::string& name) {
  return read_network(pinned(name), {.default_direction = Direction::directed});
}

Json rewritten(const Network& network, const SavedResult& result, Detail detail) {
  if (result.assignment) return assignment_json(network, *result.assignment, detail);
  if (result.anarchy) return anarchy_json(network, *result.anarchy, detail);
  if (result.scan) return scan_json(network, *result.scan, detail);
  if (result.recognition) return recognition_json(network, *result.recognition, detail);
  if (result.subnetwork) return subnetwork_json(network, *result.subnetwork, detail);
  if (result.sparse_subnetwork) return sparse_subnetwork_json(network, *result.sparse_subnetwork, detail);
  return modification_json(network, result.modification.value(), detail);
}

}  // namespace

TEST_CASE("saved: verify accepts every result of version 1, and the readers lose nothing of it") {
  const std::vector<std::pair<std::string, std::vector<std::string>>> files{
      {"town_links.csv",
       {"equilibrium", "equilibrium_stopped", "equilibrium_brief", "equilibrium_closed",
        "equilibrium_unrouted", "optimum", "scan_greedy", "scan_stopped"}},
      {"toll_roads.tntp", {"equilibrium_tolls"}},
      {"figure1.json",
       {"anarchy", "scan", "recognize_yes", "recognize_cut", "subnetwork_trivial", "modify_prescribed"}},
      {"detours.json",
       {"recognize_no", "recognize_numerical", "recognize_stopped", "subnetwork_exact", "subnetwork_sparse",
        "subnetwork_stopped", "modify"}}};
  for (const auto& [input, names] : files) {
    const Network network = pinned_network(input);
    for (const std::string& name : names) {
      INFO(name);
      const std::string file = pinned(name + ".json");
      std::vector<std::string> words{"braess", "verify", pinned(input), file};
      const SavedResult result = read_result(file, network);
      CHECK(testing::run(words).status == (result.has_demand ? 0 : 2));
      words.insert(words.end(), {"--trips", pinned("town_trips.csv")});
      if (input == "town_links.csv") CHECK(testing::run(words).status == 0);

      const Json original = read_json(file);
      const Json again =
          parse_json(rewritten(network, result, result.has_demand ? Detail::full : Detail::brief).dump());
      for (const std::string& key : original.keys()) {
        INFO(key);
        if (key != "notices") CHECK(again.at(key).dump() == original.at(key).dump());
      }
    }
  }
}

TEST_CASE("saved: verify accepts the link flows of version 1") {
  CHECK(testing::run({"braess", "verify", pinned("town_links.csv"), pinned("optimum.csv"), "--optimum",
                      "--trips", pinned("town_trips.csv")})
            .status == 0);
  CHECK(testing::run({"braess", "verify", pinned("toll_roads.tntp"), pinned("equilibrium_tolls.tntp"),
                      "--source", "1", "--target", "2", "--rate", "10", "--toll-factor", "0.5",
                      "--distance-factor", "3"})
            .status == 0);
}

TEST_CASE("saved: each reader gives the values of version 1") {
  using testing::near;
  const Network town = pinned_network("town_links.csv");
  const SavedAssignment selfish = read_assignment(pinned("equilibrium.json"), town);
  CHECK(selfish.assignment.total_latency == near(139971.190313));
  Notices notices;
  CHECK(verify_assignment(make_instance(town, selfish.inputs, notices), selfish.assignment, selfish.objective,
                          selfish.options)
            .valid());
  CHECK(read_assignment(pinned("optimum.json"), town).objective == Objective::optimum);
  CHECK(read_assignment(pinned("equilibrium_closed.json"), town).options.closed == std::vector{EdgeId(8)});
  CHECK(read_assignment(pinned("equilibrium_stopped.json"), town).assignment.ending == Ending::time_limit);
  CHECK(read_scan(pinned("scan_greedy.json"), town).scan.greedy.value().steps.at(0).edge == EdgeId(8));
  CHECK(read_assignment(pinned("equilibrium_tolls.json"), pinned_network("toll_roads.tntp"))
            .inputs.distance_factor == 3);

  const Network figure = pinned_network("figure1.json");
  CHECK(read_anarchy(pinned("anarchy.json"), figure).anarchy.price == near(4.0 / 3));
  CHECK(read_scan(pinned("scan.json"), figure).scan.best_saving == near(0.5));
  CHECK(read_recognition(pinned("recognize_yes.json"), figure).recognition.removed == std::vector{EdgeId(2)});
  CHECK_FALSE(
      read_recognition(pinned("recognize_cut.json"), figure).recognition.refutation.back().cut.empty());
  CHECK_FALSE(read_subnetwork(pinned("subnetwork_trivial.json"), figure).options.has_value());
  CHECK(read_modification(pinned("modify_prescribed.json"), figure).options.latency == 0.5);

  const Network detours = pinned_network("detours.json");
  const SavedRecognition no = read_recognition(pinned("recognize_no.json"), detours);
  CHECK(no.recognition.optimal_latency == Fraction("3521/396"));
  CHECK(no.trip.rate == "2");
  CHECK(read_subnetwork(pinned("subnetwork_exact.json"), detours).subnetwork.latency == near(98.0 / 11));
  CHECK(read_sparse_subnetwork(pinned("subnetwork_sparse.json"), detours).options.epsilon == 0.5);
  CHECK(read_modification(pinned("modify.json"), detours).modification.distance == near(0.2525636104));
}

TEST_CASE("saved: what the library writes, the program verifies") {
  const testing::Scratch scratch;
  const Network network = pinned_network("figure1.json");
  Notices notices;
  const InstanceOptions inputs{.rate = 0.75};
  const Instance instance = make_instance(network, inputs, notices);
  const auto verdict_on = [&](const Json& result) {
    write_json(scratch.path("result.json"), result);
    return testing::run(
               {"braess", "verify", pinned("figure1.json"), scratch.path("result.json"), "--rate", "0.75"})
        .status;
  };
  const AssignmentOptions options{.closed = {EdgeId(2)}, .with_paths = false};
  CHECK(verdict_on(assignment_json(
            network, {inputs, Objective::equilibrium, options, equilibrium(instance, options)})) == 0);
  CHECK(verdict_on(assignment_json(
            network, {inputs, Objective::equilibrium, {}, equilibrium(instance, options)})) == 1);
  CHECK(verdict_on(anarchy_json(network, {inputs, {}, price_of_anarchy(instance)}, Detail::brief)) == 0);
  const Trip trip{.rate = "3/4"};
  CHECK(verdict_on(recognition_json(
            network, {trip, {}, recognize(make_linear_instance(network, trip, notices))})) == 0);
}

TEST_CASE("saved: the wrong kind, network or version is refused with the cause") {
  const testing::Scratch scratch;
  const Network figure = pinned_network("figure1.json");
  const auto changed = [&](const std::string& name, const std::string& key, const Json& value) {
    return scratch.write("changed.json", read_json(pinned(name)).set(key, value).dump());
  };
  const auto refused = [&](const std::string& file, const std::string& cause) {
    testing::require_error([&] { (void)read_result(file, figure); }, {file, cause});
  };
  testing::require_error([&] { (void)read_scan(pinned("anarchy.json"), figure); },
                         {"anarchy.json", "braess scan"});
  refused(pinned("modify.json"), "8 edges");
  refused(changed("scan.json", "version", 99), "99");
  refused(changed("scan.json", "format", "netdesign.oblivious.solve"), "oblivious");
  refused(changed("recognize_yes.json", "optimal_latency", 1), "optimal_latency_fraction");
  refused(changed("recognize_yes.json", "removed", Json::array({5})), "edge 5");
  testing::require_error([&] { (void)assignment_json(figure, {}); }, {"0 edges"});
}

}  // namespace netdesign::braess
