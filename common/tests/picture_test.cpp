#include "netdesign/common/picture.hpp"

#include <cmath>

#include "draw/markup.hpp"
#include "draw/style.hpp"
#include "netdesign/common/generators.hpp"
#include "testing.hpp"

namespace netdesign {
namespace {

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

Picture picture_of(const View& view) { return {.title = "Title", .views = {view}, .layout_seconds = 0}; }

// The JSON that an HTML picture holds.
Json page_data(const std::string& page) {
  const std::size_t start = page.find('{', page.find("application/json"));
  return parse_json(page.substr(start, page.find("</script>", start) - start));
}

double lightness(const std::string& colour) {
  const auto channel = [&](std::size_t at) { return std::stoi(colour.substr(at, 2), nullptr, 16); };
  return 0.2126 * channel(1) + 0.7152 * channel(3) + 0.0722 * channel(5);
}

TEST_CASE("names stay text in both forms of a picture") {
  const std::string name = "</script><b a=\"1\">&\\";
  Network network = make_network(path_graph(2));
  network.nodes[0].label = name;
  View view{.name = name, .width = {name, {1}}, .highlights = {{name, {NodeId(0)}, {}}}};
  view.edge_labels = view.edge_details = {{EdgeId(0), name}};
  Picture picture = picture_of(view);
  picture.title = name;

  const std::string svg = to_svg(network, picture);
  const std::string page = to_html(network, picture);
  CHECK(occurrences(svg, "&lt;/script&gt;&lt;b a=&quot;1&quot;&gt;&amp;") >= 5);
  CHECK(occurrences(svg, "<b ") + occurrences(page, "<b ") == 0);
  CHECK(occurrences(page, "</script>") == 2);
  CHECK(page_data(page).at("nodes").items()[0].items()[0].text() == name);
}

TEST_CASE("bytes that XML forbids are replaced and other characters kept") {
  CHECK(draw::clean_text("R\xC3\xA4"
                         "cke \xE6\x9D\xB1 \xF0\x9F\x9A\x97") == "Räcke 東 🚗");
  CHECK(draw::clean_text("a\x01\nb") == "a  b");
  CHECK(draw::clean_text("\xE4x") == "\uFFFDx");
  CHECK(draw::clean_text("\xED\xA0\x80") == "\uFFFD\uFFFD\uFFFD");
  CHECK(draw::clean_text("\xC0\xAF") == "\uFFFD\uFFFD");
  const std::string cut = draw::shorten("東京東京東京", 10, 35);
  CHECK(cut == "東京…");
}

TEST_CASE("widths and colours are in order and do not depend on the unit") {
  const double unit = GENERATE(1e-9, 1.0, 1e12);
  const draw::Scale scale = draw::scale_of(std::vector{0.0, 3.7 * unit, infinity, std::nan("")});
  CHECK(scale.top == testing::near(4 * unit));
  CHECK(scale.share(unit) == testing::near(0.25));
  CHECK(scale.share(infinity) == 1);
  CHECK_FALSE(scale.diverging);
  CHECK(draw::scale_of(std::vector{-unit, 2 * unit}).diverging);
  for (int step = 1; step <= 8; ++step) {
    const double less = (step - 1) / 8.0;
    const double more = step / 8.0;
    CHECK(draw::stroke_width(less, 8) < draw::stroke_width(more, 8));
    CHECK(lightness(draw::ramp_colour(less, false)) > lightness(draw::ramp_colour(more, false)));
    CHECK(lightness(draw::ramp_colour(less, true)) > lightness(draw::ramp_colour(more, true)));
    CHECK(lightness(draw::ramp_colour(-less, true)) > lightness(draw::ramp_colour(-more, true)));
  }
}

TEST_CASE("the legend names everything that a view draws") {
  const Network network = make_network(complete_graph(20));
  View view{.width = {"flow (Gbit/s)", std::vector(190, 37.0)}, .colour = {"use", std::vector(190, 0.75)}};
  view.highlights = {{"hub", {NodeId(1)}, {}}, {"nothing here", {}, {}}};
  view.demand_legend = "traffic";
  for (const Edge edge : network.graph.edge_list()) view.demands.push_back({edge.tail, edge.head, 2});
  const std::string svg = to_svg(network, picture_of(view));
  for (const char* text :
       {">flow (Gbit/s)<", ">40<", ">use<", ">0.8<", ">hub<", "traffic, the largest 150 of 190"}) {
    CAPTURE(text);
    CHECK(occurrences(svg, text) == 1);
  }
  CHECK(occurrences(svg, "nothing here") == 0);
  CHECK(occurrences(svg, draw::demand_colour) == 150 + 3);
}

TEST_CASE("edges at zero are left faint") {
  const Network network = make_network(path_graph(4));
  const auto strokes = [&](const std::vector<double>& values) {
    return occurrences(to_svg(network, picture_of({.width = {"flow", values}})), draw::plain_colour);
  };
  CHECK(strokes({1, 1e-6, 1}) - strokes({1, 0, 1e-15}) == 2);
}

TEST_CASE("degenerate networks and values give finite pictures") {
  const Edge loop{NodeId(0), NodeId(0)};
  const Direction direction = GENERATE(Direction::directed, Direction::undirected);
  for (const Graph& graph : {Graph(0, {}, direction), Graph(1, {loop, loop}, direction),
                             Graph(5, {}, direction), Graph(3, {loop, {NodeId(1), NodeId(2)}}, direction)}) {
    for (const double value : {0.0, -1.0, 1e308, 5e-324, infinity, std::nan("")}) {
      Network network = make_network(graph);
      for (const NodeId node : graph.nodes())
        network.nodes[node].position = Point{node % 2 == 0 ? value : -value, 0};
      const EdgeMeasure measure{"x", std::vector(graph.edge_count(), value)};
      const Picture picture = picture_of({.width = measure, .colour = measure});
      const std::string svg = to_svg(network, picture);
      CAPTURE(svg);
      CHECK(occurrences(svg, "nan") + occurrences(svg, "inf") == 0);
      CHECK(page_data(to_html(network, picture)).at("edges").items().size() == graph.edge_count());
    }
  }
  CHECK(page_data(to_html(make_network(path_graph(1)), {})).at("views").items().size() == 1);
}

TEST_CASE("a view that does not fit its network is refused") {
  const Network network = make_network(path_graph(3));
  const auto refused = [&](View view, const std::string& cause) {
    view.name = "odd";
    testing::require_error([&] { (void)to_svg(network, picture_of(view)); }, {"odd", cause});
    testing::require_error(
        [&] {
          (void)to_html(network, {.views = {{}, view}, .layout_seconds = 0});
        },
        {cause});
  };
  refused({.width = {"flow", {1}}}, "one value for each edge");
  refused({.highlights = {{"hub", {NodeId(3)}, {}}}}, "unknown node");
  refused({.edge_labels = {{EdgeId(2), "x"}}}, "unknown edge");
  refused({.demands = {{NodeId(0), NodeId(), 1}}}, "unknown node");
  refused({.source = NodeId(0)}, "unknown node");
}

TEST_CASE("a view costs the page only what is not zero in it") {
  const Network network = make_network(grid_graph(15, 15));
  const Graph& graph = network.graph;
  Picture picture = picture_of({});
  const std::size_t bare = to_html(network, picture).size();
  picture.extra_view_count = 2 * graph.edge_count();
  picture.extra_view = [&](std::size_t index) {
    const EdgeId edge(index / 2);
    View view{.width = {"share", std::vector(graph.edge_count(), 0.0)}};
    view.width.values[edge] = 0.5;
    view.source = index % 2 == 0 ? graph.tail(edge) : graph.head(edge);
    view.target = graph.opposite(edge, view.source);
    return view;
  };
  const std::string page = to_html(network, picture);
  CHECK(page.size() - bare < 150 * picture.extra_view_count);

  const Json data = page_data(page);
  REQUIRE(data.at("views").items().size() == 1 + picture.extra_view_count);
  const std::vector<Json>& last = data.at("views").items().back().items();
  CHECK(last[2].numbers() == std::vector<double>{224, 223});
  const std::vector<double> width = last[6].numbers();
  CHECK(width == std::vector<double>{width.at(0), 419, 0.5});
  CHECK(data.at("strings").items().at(last[6].items()[0].index()).text() == "share");
}

TEST_CASE("the page refers to nothing outside itself") {
  const std::string page = to_html(make_network(cycle_graph(5)), picture_of({}));
  CHECK(occurrences(page, "src=") + occurrences(page, "href=") + occurrences(page, "://") == 0);
}

}  // namespace
}  // namespace netdesign
