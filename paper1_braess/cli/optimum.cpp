#include "commands.hpp"
#include "flow_output.hpp"

namespace netdesign::braess::cli {

Command optimum_command() {
  Command command = assignment_command(Objective::optimum);
  command.name = "optimum";
  command.description = "The flow of least total latency, and the tolls that induce it";
  command.example = "braess optimum town_links.csv --trips town_trips.csv --out tolls.csv";
  return command;
}

}  // namespace netdesign::braess::cli
