// Tables as people save them: each gives the clean file's result, or a message that names the doubt.
#include "netdesign/common/output.hpp"
#include "reading.hpp"

namespace netdesign::reading {
namespace {

// `latin1` as UTF-16.
std::string widened(std::string_view latin1, bool little_endian) {
  std::string wide;
  for (const char c : latin1) wide += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

Numbers capacities_of(const std::string& header, const std::vector<std::string>& cells,
                      const ReadOptions& options = {}) {
  std::string text = header + '\n';
  const char separator = header[4];
  for (const std::string& cell : cells)
    text += std::string{'x', separator, 'y', separator, '"'} + cell + "\"\n";
  return edge_numbers(network_from(text, options), "capacity");
}

}  // namespace

TEST_CASE("a table of links reads the same however it was saved", "[read]") {
  const std::string latin1 = "source,target,capacity\nK\xF6ln,New York,1234.5\nNew York,c,2\n";
  const std::vector<std::string> variants{
      "source,target,capacity\nKöln,New York,1234.5\nNew York,c,2",
      latin1,
      "\xFF\xFE" + widened(latin1, true),
      "\xFE\xFF" + widened(latin1, false),
      widened(latin1, true),
      ("\uFEFF\"Source\",\"TARGET\",\"Capacity\"\r\n\"Köln\",\"New York\",\"1,234.50\"\r\n\r\n,,\r\nNew "
       "York,c,2\r\n\x1A"),
      "capacity;to;from\r1.234,5;New York;Köln\r2,0;c;New York\r",
      "source,target,capacity\n,,Gbps\nKo\u0308ln,New\u00A0York,１２３４．５\nNew York,c,2000 Mbps\n",
      "sep=|\nsrc|dst|bw\nKöln|New York|1\u202F234,5\nNew York|c|+2\n",
      ("Links from A to B,,\nExported 2024,,\n\nFrom , To , Capacity (Gbps),,\n Köln , New York\u00A0, "
       "1234.5,,\nNew York,c,2000 Mbps\nTotal,,1236.5\n"),
      "\tsource\ttarget\tcapacity\n0\tKöln\tNew York\t1.2345E+03\n# note\n1\tNew York\tc\t4/2\n",
      "# source target capacity\nKöln \"New York\" 1'234.5\n\"New York\"   c 2\n",
      ("source,target,capacity\r\r\nKöln,New York,1234.5\r\r\nsource,target,capacity\r\r\nNew "
       "York,=\"c\",2\r\r\n")};
  for (const std::string& text : variants) {
    INFO(text);
    const Network network = network_from(text);
    CHECK(links_of(network) == "Köln>New York New York>c");
    CHECK(edge_numbers(network, "capacity") == Numbers{1234.5, 2});
  }
  CHECK(mentions(network_from(latin1).notices, "Windows-1252"));
  CHECK(links_of(network_from("from,to\n\xA3\xF3\x64\x9F,b\n", {.encoding = "windows-1250"})) == "Łódź>b");
}

TEST_CASE("a number with two readings is settled by its column, by an option, or not at all", "[read]") {
  CHECK(capacities_of("from;to;cap", {"1.234", "2,5"}) == Numbers{1234, 2.5});
  CHECK(capacities_of("from;to;cap", {"1.234", "2.5"}) == Numbers{1.234, 2.5});
  CHECK(capacities_of("from,to,cap", {"1.234"}) == Numbers{1.234});
  CHECK(capacities_of("from,to,cap", {"1,234", "1,000,000"}) == Numbers{1234, 1e6});
  CHECK(capacities_of("from,to,cap", {"1,234", "0,125"}) == Numbers{1.234, 0.125});
  CHECK(capacities_of("from;to;cap", {"1.234"}, {.decimal_mark = ','}) == Numbers{1234});
  CHECK(capacities_of("from;to;cap", {"1,234"}, {.decimal_mark = ','}) == Numbers{1.234});
  refused("from;to;cap\nx;y;7\nx;y;1.234\n", {"net:3", "1.234 or 1234", "--decimal-mark"});
  refused("from,to,cap\nx,y,\"1,234\"\n", {"net:2", "1234 or 1.234"});
  CHECK(mentions(network_from("from,to,cap,lanes\nx,y,1.234,\"1,2\"\n").notices, "is read as 1234"));
  refused("from;to;cap\n1.5;2.5;1.234\n", {"--decimal-mark"});
  refused("from,to,cap\nx,y,1,5\n", {"net:2", "4 cells", "quotation marks"});
  CHECK(mentions(network_from("from\tto\tcap\nx\ty\t1.234\n").notices, "--decimal-mark"));
}

TEST_CASE("units are converted, and never mixed with bare numbers", "[read]") {
  CHECK(capacities_of("from,to,cap", {"1.1 Gbps", "100 Mbit/s", "10G", "1 MB/s", "0"}) ==
        Numbers{1.1e9, 1e8, 1e10, 8e6, 0});
  CHECK(edge_numbers(network_from("from,to,length\nx,y,1.5 km\nx,y,200 m\n"), "length") ==
        Numbers{1500, 200});
  CHECK(edge_numbers(network_from("from,to,cost\nx,y,$2.50\nx,y,n/a\n"), "cost", 9) == Numbers{2.5, 9});
  refused("from,to,cap\nx,y,10 Gbps\nx,y,100\n", {"net:3", "no unit"});
  refused("from,to,cost\nx,y,$1\nx,y,1 EUR\n", {"net:3", "cannot be converted"});
  for (const std::string bad : {"-1", "\u22121", "nan", "1e999", "1/0", "ten", "10 parsecs", "1.2.3"}) {
    INFO(bad);
    testing::require_error([&] { capacities_of("from,to,cap", {"1", bad}); }, {"net:3", "capacity"});
  }
}

TEST_CASE("a list of coefficients is not taken for a decimal", "[read]") {
  const auto latency = [](const std::string& text) {
    return network_from(text).edge_attributes.at("latency")[0];
  };
  CHECK(latency("from,to,latency\nx,y,\"[0,1.5]\"\n") == "0 1.5");
  CHECK(latency("from,to,latency\nx,y,\"0, 1/3\"\n") == "0 1/3");
  CHECK(latency("from;to;latency\nx;y;0,5 100\n") == "0.5 100");
  refused("from,to,latency\nx,y,\"0,1\"\n", {"net:2", "one number or several"});
}

TEST_CASE("columns are named, chosen or asked for", "[read]") {
  const ReadOptions chosen{
      .columns = {{"source", "Here"}, {"target", "there"}, {"capacity", "cost"}, {"cost", "capacity"}}};
  const Network network = network_from("Here,There,capacity,cost\nx,y,1,2\n", chosen);
  CHECK(edge_numbers(network, "capacity") == Numbers{2});
  CHECK(edge_numbers(network, "cost") == Numbers{1});
  CHECK(links_of(network_from("a,b,3\nb,c,4\n", {.columns = {{"source", "1"}, {"target", "2"}}})) ==
        "a>b b>c");
  CHECK(links_of(network_from("1 2\n2 3\n")) == "1>2 2>3");
  CHECK(network_from("from,to,directed\nx,y,true\n").graph.directed());
  CHECK(mentions(network_from("from,to\nBern,x\nbern,y\n").notices, "different nodes"));
  refused("Here,There\nx,y\n", {"net:1", "--column source=NAME"});
  refused("a,b,3\nb,c,4\n", {"no header"});
  refused("a,b\nb,c\n", {"header or a link"});
  refused("from,to,cap,cap\nx,y,1,2\n", {"two columns"});
  refused("from,to,oneway\nx,y,1\ny,z,0\n", {"net:3", "mixes"});
  refused("from,to\nx,y\nz\n", {"net:3", "no target"});
  refused("from,to\nx,y\n\"z,x\ny,z\n", {"net:3", "quotation mark"});
  refused("from,to\n", {"no links"});
  refused("from,to,capacity\nx,y,1\n", {"speed", "--column"}, {.columns = {{"capacity", "speed"}}});
  refused("from,to\nx,y\n", {"cannot assign"}, {.columns = {{"speed", "x"}}});
}

TEST_CASE("what is no network says so", "[read]") {
  refused("", {"empty"});
  refused(" \n\n", {"empty"});
  refused("hello\n", {"net:1", "not recognised"});
  refused("\x1F\x8B\x08", {"gzip"});
  refused(std::string("from,to\nx\0,y\n", 13), {"net:2", "NUL"});
  refused("from,to\n\xFF,y\n", {"unknown encoding"}, {.encoding = "klingon"});
  const testing::Scratch scratch;
  testing::require_error([&] { (void)read_network(scratch.path("absent")); }, {"absent", "cannot open"});
  testing::require_error([&] { (void)read_network(scratch.path("")); }, {"folder"});
}

TEST_CASE("names that our CSV protects read back", "[read]") {
  const std::vector<std::string> names{"=1+1", "'=x",       "-5",    "@a",         "# b", "it's",
                                       "'q",   "a,\"b\";c", " pad ", "two\nlines", "<b>"};
  Table table{{"source", "target"}, {}};
  for (const std::string& name : names) table.rows.push_back({name, "hub"});
  const Network network = network_from(to_csv(table));
  REQUIRE(network.graph.edge_count() == names.size());
  for (const EdgeId edge : network.graph.edges())
    CHECK(network.nodes[network.graph.tail(edge)].id == names[edge]);
}

TEST_CASE("marginals, positions and flows are matched to the network", "[read]") {
  const testing::Scratch scratch;
  const std::string links = "from,to\n1,2\n1,2\n2,3\n";
  const Network network = network_from(links, {.direction = Direction::directed});
  Notices notices;
  const auto marginals = [&](const std::string& text) {
    return read_marginals(scratch.write("hose", text), network, notices);
  };
  for (const std::string text :
       {"1,8\n3,2.5\n", "Hose\nBound;Node\n8;1\n2,5;3\n", "office\tpeak\n1\t8\n3\t2.5\n", "1;8\n3;2,5\n"}) {
    INFO(text);
    CHECK(marginals(text) == Numbers{8, 0, 2.5});
  }
  testing::require_error([&] { marginals("1,8\n1,2\n"); }, {"hose:2", "already listed"});
  testing::require_error([&] { marginals("1,many\n2,2\n"); }, {"hose:1", "not a number"});

  const auto flows = [&](const std::string& text) {
    return read_link_flows(scratch.write("flow", text), network, notices);
  };
  CHECK(flows("<NUMBER OF LINKS> -1\n<END OF METADATA>\nTail \tHead \tVolume \tCost \t;\n\t2 \t3 \t7 \t1 "
              "\t;\n\t1 \t2 \t5 \t1 \t;\n\t1 \t2 \t6 \t1 \t;\n") == Numbers{5, 6, 7});
  CHECK(flows("edge,source,target,flow\n1,1,2,6\n0,1,2,5\n") == Numbers{5, 6, 0});
  testing::require_error([&] { flows("from,to,flow\n3,2,1\n"); }, {"flow:2", "no link from 3 to 2"});

  for (const std::string text :
       {"Node \tX \tY \t;\n3 \t690309 \t \t-2.5 \t \t; \n9 \t0 \t \t0 \t \t;\n", "3 690309 -2.5\n"}) {
    const Network placed = network_from(links, {.node_file = scratch.write("nodes", text)});
    REQUIRE(placed.nodes[2].position);
    CHECK(
        (placed.nodes[2].position->x == 690309 && placed.nodes[2].position->y == -2.5 && !placed.geographic));
  }
}

}  // namespace netdesign::reading
