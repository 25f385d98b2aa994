#include "netdesign/common/readers.hpp"
#include "program.hpp"

namespace netdesign::robust {
using testing::near;
using testing::run;

TEST_CASE("every demand model goes through design and evaluate and verify", "[cli]") {
  const testing::Scratch scratch;
  for (const Words& model : {Words{"--tree", example("regions.json")},
                             {"--hose", example("marginals.csv")},
                             {"--senders", example("senders.csv"), "--receivers", example("receivers.csv")},
                             {"--universe", example("bulk.json")},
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
    CHECK(run(on_backbone("verify", with({scratch.path("d.json")}))).status == 0);
    CHECK(figure(on_backbone("design", {"--universe", scratch.path("d.json")}), "cost") == near(cost));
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
      scratch.write("limited.csv", "source,target,capacity,Max distance\ntop,a,3,\ntop,e,1,3\n");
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

TEST_CASE("the root of a tree does not depend on the order of its rows", "[cli]") {
  const testing::Scratch scratch;
  for (const char* rows : {"top,mid,1\nmid,Paris,1\nmid,Lyon,1\ntop,Milan,1\n",
                           "mid,Paris,1\nmid,Lyon,1\ntop,mid,1\ntop,Milan,1\n",
                           "Paris,mid,1\nLyon,mid,1\nmid,top,1\nMilan,top,1\n"}) {
    const std::string tree = scratch.write("tree.csv", std::string("source,target,capacity\n") + rows);
    CHECK(run(on_backbone("design", {"--tree", tree, "--json"}))
              .json()
              .at("hubs")
              .items()[0]
              .at("hub")
              .text() == "top");
  }
}

TEST_CASE("a tree has column flags of its own", "[cli]") {
  const testing::Scratch scratch;
  const std::string line = scratch.write("line.csv", "a end,z end,rent\na,b,5\n");
  const std::string tree = scratch.write("tree.csv", "region,site,peak\ntop,a,3\ntop,b,2\n");
  CHECK(figure({"robust", "design", line, "--column", "source=a end", "--column", "target=z end", "--column",
                "cost=rent", "--tree", tree, "--tree-column", "source=region", "--tree-column", "target=site",
                "--tree-column", "capacity=peak"},
               "cost") == 10);
  require_refusal(on_backbone("design", {"--tree", tree}), {"tree.csv", " --tree-column source="});
  require_refusal(on_backbone("design", {"--hose", "uniform", "--tree-column", "capacity=peak"}),
                  {"needs --tree"});
}

TEST_CASE("numbers out of range are refused with their file", "[cli]") {
  const testing::Scratch scratch;
  for (const std::string size : {"1e308", "1e-310"}) {
    const auto file = [&](const char* name, const std::string& start) {
      return scratch.write(name, start + size + "\n");
    };
    require_refusal({"robust", "design", file("net.csv", "source,target,cost\na,b,"), "--hose", "uniform"},
                    {"net.csv:2", "unit"});
    require_refusal(
        on_backbone("optimum", {"--tree", file("tree.csv", "source,target,capacity\nParis,Lyon,")}),
        {"tree.csv:2", "unit"});
    require_refusal(on_backbone("compare", {"--hose", file("hose.csv", "node,marginal\nLyon,1\nParis,")}),
                    {"hose.csv", "Paris", "unit"});
    require_refusal(on_backbone("fit", {file("day.csv", "source,target,demand\nParis,Lyon,")}),
                    {"day.csv", "unit"});
  }
}

TEST_CASE("bad routes and limits are refused with file and line", "[cli]") {
  const testing::Scratch scratch;
  const std::string day = scratch.write("day.csv", "source,target,demand\nLisbon,Madrid,1\n");
  const auto routed = [&](const std::string& text) {
    return on_backbone("evaluate", {"--traffic", day, "--routing", scratch.write("routes.json", text)});
  };
  const std::string route = R"({"source": "Lisbon", "target": "Madrid", "paths": [{"share": 1, "edges": [)";
  CHECK(figure(routed("{\"routes\": [" + route + "0]}]}]}"), "cost") == 5);
  require_refusal(routed("{\"routes\": [\n" + route + "1]}]}]}"), {"routes.json:2", "does not join"});
  require_refusal(routed(R"({"routes": []})"), {"routes.json", "Lisbon", "no route"});
  require_refusal(routed("[]"), {"routes.json", "`routes`"});
  const std::string limits =
      scratch.write("limits.json", R"({"reach": [{"leaf": "Lisbon", "hub": "east", "distance": 1}]})");
  require_refusal(on_backbone("design", {"--tree", example("regions.json"), "--limits", limits}),
                  {"limits.json:1", "not below"});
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
