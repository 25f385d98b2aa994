#include "testing.hpp"

namespace netdesign {

TEST_CASE("a table that comes in pieces has one header") {
  const testing::Scratch scratch;
  const std::string table = scratch.path("table.csv");
  REQUIRE(testing::run({NETDESIGN_PROBE, "lengthy", "--rows", "2", "--out", table}).status == 0);
  CHECK(testing::content_of(table) == "row,size\n0,10000\n1,10000\n");
}

TEST_CASE("a result that is nearly written when the stop comes is saved whole") {
  const testing::Scratch scratch;
  const std::string saved = scratch.path("saved.json");
  CHECK(testing::run({NETDESIGN_PROBE, "lengthy", "--rows", "9", "--interrupt", "--out", saved}).status == 0);
  CHECK(parse_json(testing::content_of(saved)).at("rows").items().size() == 9);
}

TEST_CASE("a stop while a long result is written saves it in brief", "[slow]") {
  const testing::Scratch scratch;
  const std::string saved = scratch.path("saved.json");
  const testing::Outcome outcome = testing::run({NETDESIGN_PROBE, "lengthy", "--interrupt", "--out", saved});
  CHECK(outcome.status == 3);
  CHECK(outcome.err.find("it has no rows") != std::string::npos);
  const Json result = parse_json(testing::content_of(saved));
  CHECK(result.at("rows").is_null());
  CHECK(result.at("ending").text() == "interrupted");
}

TEST_CASE("a stop while a long table is written keeps the old table, and saves the result beside it",
          "[slow]") {
  const testing::Scratch scratch;
  const std::string table = scratch.write("table.csv", "old");
  CHECK(testing::run({NETDESIGN_PROBE, "lengthy", "--time-limit", "0.1", "--out", table}).status == 3);
  CHECK(testing::content_of(table) == "old");
  CHECK(parse_json(testing::content_of(table + ".json")).at("ending").text() == "time_limit");
}

}  // namespace netdesign
