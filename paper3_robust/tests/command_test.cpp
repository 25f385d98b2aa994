#include "fixtures.hpp"
#include "netdesign/common/readers.hpp"

namespace netdesign::robust {
using testing::near;
using testing::run;
namespace {

using Words = std::vector<std::string>;

Words on_backbone(const std::string& command, const Words& rest) {
  Words words{"robust", command, example("backbone.json")};
  words.insert(words.end(), rest.begin(), rest.end());
  return words;
}

double figure(Words words, const std::string& key) {
  words.emplace_back("--json");
  const testing::Outcome outcome = run(words);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.json().at(key).number();
}

void require_refusal(const Words& words, const Words& parts) {
  const testing::Outcome outcome = run(words);
  INFO(outcome.err);
  CHECK(outcome.status == 2);
  for (const std::string& part : parts) CHECK(outcome.err.find(part) != std::string::npos);
}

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
  CHECK(run(on_backbone("verify", {path, "--tree", example("regions.json")})).status == 0);
  CHECK(run(on_backbone("verify", {path, "--hose", "uniform"})).status == 1);
  CHECK(run(on_backbone("verify", {path, "--cost", "hops"})).status == 1);

  const Json saved = read_json(path);
  const Json& hubbing = saved.at("hubbing");
  const auto hubbing_with = [&](const char* key, const Json& value) {
    return Json(saved).set("hubbing", Json(hubbing).set(key, value));
  };
  const double cost = saved.at("cost").number();
  const Json& bound = saved.at("bound");
  const std::vector<Json> tampered{
      Json(saved).set("cost", cost - 1),
      Json(saved).set("hubbing_cost", cost - 1),
      Json(saved).set("lower_bound", cost),
      Json(saved).set("lower_bound", cost).set("bound", Json(bound).set("value", cost)),
      Json(saved).set(
          "bound",
          Json(bound).set("matrix", with_item(bound.at("matrix"), 0,
                                              Json(bound.at("matrix").items()[0]).set("demand", 99)))),
      Json(saved).set("hubs",
                      with_item(saved.at("hubs"), 0, Json::object({{"hub", "core"}, {"node", "Lisbon"}}))),
      hubbing_with("nodes", with_item(hubbing.at("nodes"), 0,
                                      Json(hubbing.at("nodes").items()[0]).set("place", "Lisbon"))),
      hubbing_with("capacity", with_item(hubbing.at("capacity"), 0, 0))};
  for (std::size_t i = 0; i < tampered.size(); ++i) {
    CAPTURE(i);
    CHECK(run(on_backbone("verify", {scratch.write("tampered.json", tampered[i].dump())})).status == 1);
  }
}

TEST_CASE("every demand model goes through design and evaluate and verify", "[cli]") {
  const testing::Scratch scratch;
  const std::string senders = scratch.write("senders.csv", "node,marginal\nLondon,4\nMadrid,2\n");
  const std::string receivers = scratch.write("receivers.csv", "node,marginal\nWarsaw,3\nMilan,3\n");
  for (const Words& model : {Words{"--tree", example("regions.json")},
                             {"--hose", example("marginals.csv")},
                             {"--senders", senders, "--receivers", receivers},
                             {"--universe", example("inequalities.json")},
                             {"--traffic", example("morning.csv"), "--traffic", example("evening.csv")}}) {
    CAPTURE(model);
    const auto with = [&](Words more) {
      more.insert(more.end(), model.begin(), model.end());
      return more;
    };
    const double cost = figure(
        on_backbone("design", with({"--out", scratch.path("d.json"), "--plot", scratch.path("d.svg")})),
        "cost");
    CHECK(figure(on_backbone("evaluate",
                             with({"--routing", scratch.path("d.json"), "--out", scratch.path("e.json")})),
                 "cost") == near(cost));
    CHECK(run(on_backbone("verify", {scratch.path("d.json")})).status == 0);
    CHECK(run(on_backbone("verify", {scratch.path("e.json")})).status == 0);
    CHECK(read_text(scratch.path("d.svg")).find("capacity") != std::string::npos);
  }
}

TEST_CASE("a fitted tree is read back from JSON and from CSV", "[cli][fit]") {
  const testing::Scratch scratch;
  for (const Words& how :
       {Words{"--cluster", "traffic"}, {"--cluster", "distance"}, {"--groups", example("groups.csv")}}) {
    const double cost = figure(
        on_backbone("fit", {example("morning.csv"), example("evening.csv"), how[0], how[1], "--margin", "0.2",
                            "--out", scratch.path("tree.json"), "--out", scratch.path("tree.csv")}),
        "hubbing_cost");
    CHECK(figure(on_backbone("design", {"--tree", scratch.path("tree.json")}), "cost") == near(cost));
    const testing::Outcome compared =
        run(on_backbone("compare", {"--tree", scratch.path("tree.csv"), "--json"}));
    CHECK(compared.json().at("costs").items()[0].at("hierarchical_hubs").number() == near(cost));
  }
}

TEST_CASE("limits come from flags and from the tree and from a file", "[cli]") {
  const testing::Scratch scratch;
  const std::string line = scratch.write("line.csv", "source,target,cost\na,b,1\nb,c,1\nc,d,1\nd,e,1\n");
  const std::string tree = scratch.write("tree.csv", "source,target,capacity\ntop,a,3\ntop,e,1\n");
  const std::string limited =
      scratch.write("limited.csv", "source,target,capacity,max_distance\ntop,a,3,\ntop,e,1,3\n");
  const std::string limits =
      scratch.write("limits.json", R"({"reach": [{"leaf": "e", "hub": "top", "distance": 1}]})");
  CHECK(figure({"robust", "design", line, "--tree", limited}, "cost") == 6);
  CHECK(figure({"robust", "design", line, "--tree", tree, "--max-hop", "2"}, "cost") == 8);
  CHECK(figure({"robust", "design", line, "--tree", tree, "--max-reach", "2"}, "cost") == 8);
  CHECK(
      figure({"robust", "design", line, "--tree", tree, "--limits", limits, "--out", scratch.path("d.json")},
             "cost") == 10);
  CHECK(run({"robust", "verify", line, scratch.path("d.json")}).status == 0);
  require_refusal({"robust", "design", line, "--tree", tree, "--max-hop", "1"}, {"tree edge top - a"});
}

TEST_CASE("a tree that keeps its names in labels is not read by its numbers", "[cli]") {
  const testing::Scratch scratch;
  const std::string line = scratch.write("line.csv", "source,target,cost\n0,1,1\n1,2,10\n2,3,100\n");
  const std::string tree =
      scratch.write("tree.gml", R"(graph [ node [ id 0 label "2" ] node [ id 1 label "3" ]
      edge [ source 0 target 1 capacity 2 ] ])");
  CHECK(figure({"robust", "design", line, "--tree", tree}, "cost") == 200);
}

TEST_CASE("bad demand models are refused with file and line and cause", "[cli]") {
  const testing::Scratch scratch;
  const auto tree = [&](const std::string& rows) {
    return on_backbone("design", {"--tree", scratch.write("tree.csv", "source,target,capacity\n" + rows)});
  };
  require_refusal(tree("x,Paris,1\nx,Atlantis,1\n"), {"tree.csv:3", "Atlantis"});
  require_refusal(tree("x,Paris,1\nx,Lyon,-1\n"), {"tree.csv:3", "negative"});
  require_refusal(tree("x,Paris,1\nx,Lyon,1\nLyon,Paris,1\n"), {"tree.csv:4", "cycle"});
  require_refusal(tree("x,Paris,1\ny,Lyon,1\n"), {"tree.csv", "nothing joins"});
  require_refusal(on_backbone("design", {}), {"one demand model"});
  const std::string open = scratch.write("open.json", R"({"kind": "inequalities", "inequalities": [
      {"terms": [{"source": "Paris", "target": "Lyon"}], "at_least": 1}]})");
  require_refusal(on_backbone("design", {"--universe", open}), {"open.json", "unbounded"});
  require_refusal(
      {"robust", "design", scratch.write("two.csv", "source,target\na,b\nc,d\n"), "--hose", "uniform"},
      {"no path", "a", "c"});
}

TEST_CASE("an optimum is saved and verified also when time runs out", "[cli][optimum]") {
  const testing::Scratch scratch;
  const Words command =
      on_backbone("optimum", {"--universe", example("inequalities.json"), "--out", scratch.path("o.json")});
  CHECK(figure(command, "gap") == 0);
  CHECK(run(on_backbone("verify", {scratch.path("o.json")})).status == 0);
  CHECK(run(on_backbone("optimum",
                        {"--hose", "uniform", "--time-limit", "1e-6", "--out", scratch.path("o.json")}))
            .status == 3);
  CHECK(run(on_backbone("verify", {scratch.path("o.json")})).status == 0);
}

TEST_CASE("the search gives the same rows on any number of threads", "[cli][conjecture]") {
  const testing::Scratch scratch;
  for (const char* threads : {"1", "2"}) {
    CHECK(figure({"robust", "conjecture", "--enumerate", "0", "--random", "6", "--perturbed", "1", "--steps",
                  "3", "--threads", threads, "--out", scratch.path(std::string(threads) + ".csv")},
                 "finished") == 7);
  }
  CHECK(read_text(scratch.path("1.csv")) == read_text(scratch.path("2.csv")));
}

TEST_CASE("real networks of every format get designs that verify", "[cli][slow]") {
  const testing::Scratch scratch;
  for (const char* name :
       {"zoo/gml/Cogentco.gml", "repetita/Geant2012.graph", "rocketfuel/1755/latencies.intra",
        "tntp/SiouxFalls/SiouxFalls_net.tntp", "topohub/gabriel-25-0.json"}) {
    const std::string network = testing::data_file(name);
    if (network.empty()) continue;
    CAPTURE(name);
    const double gap =
        figure({"robust", "design", network, "--hose", "uniform", "--out", scratch.path("d.json")}, "gap");
    CHECK(gap <= 1);  // unit capacities
    CHECK(run({"robust", "verify", network, scratch.path("d.json")}).status == 0);
  }
}

}  // namespace netdesign::robust
