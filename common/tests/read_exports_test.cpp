// Networks as other programs export them.
#include "reading.hpp"

namespace netdesign::reading {

TEST_CASE("two-way roads get their opposite direction once", "[read]") {
  const ReadOptions two_way{.two_way = true};
  const Network roads = network_from("from,to,capacity\nx,y,1\ny,z,2\nz,y,3\nz,z,4\nx,z,5\n", two_way);
  CHECK(roads.graph.directed());
  CHECK(links_of(roads) == "x>y y>z z>y z>z x>z y>x z>x");
  CHECK(edge_numbers(roads, "capacity") == Numbers{1, 2, 3, 4, 5, 1, 5});
  CHECK(location(roads, EdgeId(6)).line == 6);
  CHECK(mentions(roads.notices, "Added 2 opposite links"));
  for (const char* text :
       {"from,to,oneway\nx,y,yes\ny,z,\n", "from,to,oneway\nx,y,1.0\ny,z,0.0\n",
        "Source,Target,Type\nx,y,Directed\ny,z,Undirected\n",
        R"(<graphml><graph edgedefault="directed"><node id="x"/><node id="y"/><node id="z"/>
                              <edge source="x" target="y"/><edge source="y" target="z" directed="false"/></graph></graphml>)"}) {
    refused(text, {"mixes", "--two-way"});
    CHECK(links_of(network_from(text, two_way)) == "x>y y>z z>y");
  }
  refused("from,to,oneway\nx,y,yes\ny,z,-1\n", {"net:3", "not true or false"}, two_way);
  CHECK(mentions(network_from("u,v,oneway\n1,2,False\n2,1,False\n").notices, "both directions"));
  CHECK(mentions(network_from("from,to\nx,y\n", {.default_direction = Direction::directed}).notices,
                 "--two-way"));
}

TEST_CASE("NetworkX's edge lists and its JSON with NaN are read", "[read]") {
  const Network network = network_from(
      "1 2 {'capacity': np.float64(2.5), 'name': \"it's, {x}\", 'latency': [0, 1.5]}\n2 3 {'capacity': 4, "
      "'cost': None}\n"
      "3 1 {}\n");
  CHECK(links_of(network) == "1>2 2>3 3>1");
  CHECK(edge_numbers(network, "capacity", 0) == Numbers{2.5, 4, 0});
  CHECK(network.edge_attributes.at("name")[0] == "it's, {x}");
  CHECK(network.edge_attributes.at("latency")[0] == "0 1.5");
  CHECK(links_of(network_from("New York,Bern,{'weight': 1}\n")) == "New York>Bern");
  refused("a b {}\nNew York Bern {}\n", {"net:2", "delimiter"});

  const Network gaps = network_from(
      R"({"edges": [{"source": "a \"NaN", "target": 2, "cost": 3, "lanes": NaN, "capacity": -Infinity}]})");
  CHECK(links_of(gaps) == "a \"NaN>2");
  CHECK(edge_numbers(gaps, "cost") == Numbers{3});
  testing::require_error([&] { (void)edge_numbers(gaps, "capacity"); }, {"net:1", "not finite"});
}

TEST_CASE("labels that look like other nodes' ids are pointed out, and can serve as ids", "[read]") {
  const std::string gml =
      R"(graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] edge [ source 0 target 1 ] ])";
  CHECK(mentions(network_from(gml).notices, "--column node=label"));
  const ReadOptions by_label{.columns = {{"node", "label"}}};
  CHECK(links_of(network_from(gml, by_label)) == "1>2");
  refused(R"(graph [ node [ id 0 label "x" ] node [ id 1 label "x" ] ])", {"two nodes"}, by_label);
  refused(R"(graph [ node [ id 0 label "x" ] node [ id 1 ] ])", {"no label"}, by_label);
  refused("graph [\nnode [ id 0 through \"maybe\" ] ]", {"net:2", "true or false"});
}

TEST_CASE("the text on yEd's edges is an attribute", "[read]") {
  const Network network =
      network_from(R"(<graphml><graph edgedefault="directed"><node id="n0"/><node id="n1"/>
    <edge source="n0" target="n1"><data key="d9"><y:PolyLineEdge><y:EdgeLabel>10 Gbps<y:LabelModel/></y:EdgeLabel>
    </y:PolyLineEdge></data></edge></graph></graphml>)",
                   {.columns = {{"capacity", "label"}}});
  CHECK(edge_numbers(network, "capacity") == Numbers{1e10});
}

TEST_CASE("a choice among columns, or a setting that is not applied, is said", "[read]") {
  CHECK(mentions(network_from("u,v,source\n1,2,survey\n").notices, "as the source, not \"u\""));
  CHECK(network_from("from,to,b\n1,2,0.15\n", {.direction = Direction::directed}).notices.empty());
  CHECK(mentions(network_from("<TOLL FACTOR> 0.02\n<END OF METADATA>\n1 2 1 1 1 0.15 4\n").notices,
                 "--toll-factor 0.02"));
  CHECK(mentions(network_from("scenario,from,to\nbase,1,2\nplan,1,2\n").notices, "one network"));
  const ReadOptions numbered{.columns = {{"source", "2"}, {"target", "1"}, {"capacity", "3"}}};
  CHECK(links_of(network_from("1 2 5\n2 3 6\n", numbered)) == "2>1 3>2");
}

TEST_CASE("formats that are not read are named", "[read]") {
  refused(",a,b,c\na,0,1,2\nb,1,0,0\nc,2,0,0\n", {"net:1", "this is a matrix"});
  refused("from,to\nKöln,x\nK\xF6ln,y\n", {"net:3", "not UTF-8"});
  refused("*Vertices 2\n*Edges\n1 2\n", {"net:1", "Pajek"});
  refused("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 5\n", {"Matrix Market"});
  refused("strict graph \"\" {\na -- b;\n}\n", {"DOT"});
  refused(R"({"type": "FeatureCollection", "features": []})", {"GeoJSON"});
  refused("<?xml version=\"1.0\"?><gexf/>", {"gexf", "GraphML"});
}

TEST_CASE("a network made by hand is checked before it is used", "[read]") {
  Network network = network_from("from,to,cost\nx,y,1\n");
  CHECK_THROWS_AS(display_name(network, NodeId(2)), InputError);
  CHECK_THROWS_AS(node_json(network, NodeId()), InputError);
  CHECK_THROWS_AS(edge_number_texts(network, "cost", EdgeId(1)), InputError);
  network.edge_attributes["cost"].clear();
  CHECK_THROWS_AS(edge_numbers(network, "cost"), InputError);
}

}  // namespace netdesign::reading
