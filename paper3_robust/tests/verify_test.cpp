#include "netdesign/robust/verify.hpp"

#include "netdesign/common/output.hpp"
#include "netdesign/robust/saved.hpp"
#include "program.hpp"

namespace netdesign::robust {
using testing::run;
namespace {

Json with_item(const Json& list, std::size_t index, const Json& item) {
  std::vector<Json> items = list.items();
  items.at(index) = item;
  return Json::array(items);
}

}  // namespace

TEST_CASE("verify accepts a saved design and rejects each tampered one", "[cli][verify]") {
  const testing::Scratch scratch;
  const std::string path = scratch.path("design.json");
  REQUIRE(run(on_backbone("design", {"--tree", example("regions.json"), "--out", path})).status == 0);
  require_outcome(on_backbone("verify", {path, "--tree", example("regions.json")}), 0, {"no placement"});
  require_outcome(on_backbone("verify", {path, "--hose", "uniform"}), 1, {"another demand model"});
  CHECK(run(on_backbone("verify", {path, "--cost", "hops"})).status == 1);

  const Json saved = read_json(path);
  const Json& hubbing = saved.at("hubbing");
  const double cost = saved.at("cost").number();
  const Json& bound = saved.at("matrix_bound");
  const Json moved_root = Json(hubbing.at("nodes").items()[0]).set("place", "Lisbon");
  const Json large_demand = Json(bound.at("matrix").items()[0]).set("demand", 99);
  const std::vector<Json> tampered{
      Json(saved).set("cost", cost - 1),
      Json(saved).set("hubbing_cost", cost - 1),
      Json(saved).set("lower_bound", cost),
      Json(saved).set("gap", 0),
      Json(saved).set("lower_bound", cost).set("gap", 0).set("matrix_bound", Json(bound).set("value", cost)),
      Json(saved).set("matrix_bound",
                      Json(bound).set("matrix", with_item(bound.at("matrix"), 0, large_demand))),
      Json(saved).set("hubs",
                      with_item(saved.at("hubs"), 0, Json::object({{"hub", "core"}, {"place", "Lisbon"}}))),
      Json(saved).set("hubbing", Json(hubbing).set("nodes", with_item(hubbing.at("nodes"), 0, moved_root))),
      Json(saved).set("capacity", with_item(saved.at("capacity"), 0, 0))};
  for (std::size_t i = 0; i < tampered.size(); ++i) {
    CAPTURE(i);
    CHECK(run(on_backbone("verify", {scratch.write("tampered.json", tampered[i].dump())})).status == 1);
  }
}

TEST_CASE("a sound hubbing that wrongly claims to be the cheapest is rejected", "[cli][verify]") {
  const testing::Scratch scratch;
  const Network file = read_network(example("backbone.json"));
  Notices notices;
  const CostNetwork network = cost_network(file, "km", notices);
  const DemandTree tree = read_tree(example("regions.json"), file, notices).tree;
  Design plan = design(network, tree);
  const auto require_verified = [&](int status, const std::string& part) {
    write_json(scratch.path("design.json"), design_json(file, tree, plan, {"km"}));
    require_outcome(on_backbone("verify", {scratch.path("design.json")}), status, {part});
  };
  require_verified(0, "no placement");
  std::vector<NodeId> places = plan.hubbing.places;
  places[DemandTree::root()] = NodeIndex(file).at("Lisbon");
  plan.hubbing = hubbing_at(network, tree, places);
  require_verified(0, "demand model; no design");
  plan.hubbing.cheapest = true;
  require_verified(1, "the cheapest costs");
}

TEST_CASE("verify knows a model in another order and under another root", "[cli][verify]") {
  const testing::Scratch scratch;
  const std::string path = scratch.path("design.json");
  REQUIRE(run(on_backbone("design", {"--tree", example("iberia.csv"), "--out", path})).status == 0);
  const auto status = [&](const std::string& rows) {
    const std::string tree =
        scratch.write("tree.csv", "source,target,capacity\nx,Madrid,6\ny,Berlin,7\n" + rows);
    return run(on_backbone("verify", {path, "--tree", tree})).status;
  };
  CHECK(status("y,London,8\nx,y,3\nx,Lisbon,4\n") == 0);
  CHECK(status("y,London,8\nx,y,2\nx,Lisbon,4\n") == 1);
  CHECK(status("x,London,8\nx,y,3\ny,Lisbon,4\n") == 1);
}

TEST_CASE("verify says why a file has nothing to check", "[cli][verify]") {
  const testing::Scratch scratch;
  const std::string path = scratch.path("result.json");
  for (Words words :
       {on_backbone("compare", {"--hose", "uniform"}), on_backbone("fit", {example("morning.csv")}),
        Words{"robust", "conjecture", "--enumerate", "0", "--random", "0", "--perturbed", "0"}}) {
    words.insert(words.end(), {"--out", path});
    REQUIRE(run(words).status == 0);
    require_refusal(on_backbone("verify", {path}), {"result.json", words[1], "no witness"});
  }
  const auto verify = [&](const std::string& text) {
    return on_backbone("verify", {scratch.write("result.json", text)});
  };
  require_refusal(verify(R"({"format": "netdesign.braess.scan", "version": 1})"), {"another program"});
  require_refusal(verify(R"({"format": "netdesign.robust.design", "version": 2})"), {"version"});
  require_refusal(verify("[1]"), {"not a saved result"});
  require_refusal(on_backbone("verify", {example("backbone.json")}), {"not a saved result"});
  require_refusal(verify(run(on_backbone("design", {"--hose", "uniform", "--json"})).out), {"--out"});
  REQUIRE(run(on_backbone("design", {"--hose", "uniform", "--out", path})).status == 0);
  require_refusal({"robust", "verify", example("regions.json"), path}, {"20 links", "12"});
}

TEST_CASE("writers and checkers refuse what belongs to another network", "[verify]") {
  const CostNetwork line = unit_costs(path_graph(3));
  const DemandTree star = hose_tree({1, 1, 1});
  const Design plan = design(line, star, {.simple_paths = true});
  const Network other = make_network(path_graph(2));
  CHECK_THROWS_AS(design_json(other, star, plan), InputError);
  CHECK_THROWS_AS(design_json(other, star, Design()), InputError);
  CHECK_THROWS_AS(evaluation_json(other, star, plan.provision.value(), plan.lower_bound), InputError);
  CHECK_THROWS_AS(tree_json(other, star), InputError);
  CHECK_THROWS_AS(verify_hubbing({line.graph, {1}}, star, plan.hubbing), InputError);
  CHECK_THROWS_AS(verify_lower_bound(line, AsymmetricHose{{1}, {}}, plan.lower_bound), InputError);
  CHECK_FALSE(verify_provision(unit_costs(other.graph), star, plan.provision.value()).valid());
}

}  // namespace netdesign::robust
