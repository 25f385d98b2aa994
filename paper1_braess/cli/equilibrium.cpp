#include "commands.hpp"
#include "flow_output.hpp"

namespace netdesign::braess::cli {

Command equilibrium_command() {
  Command command = assignment_command(Objective::equilibrium);
  command.name = "equilibrium";
  command.description = "The flow in which nobody gains by changing route";
  command.example = "braess equilibrium town_links.csv --trips town_trips.csv --out flows.csv";
  return command;
}

}  // namespace netdesign::braess::cli
