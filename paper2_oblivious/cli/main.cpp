#include "claims.hpp"
#include "commands.hpp"

int main(int argc, char** argv) {
  using namespace netdesign::oblivious;
  return netdesign::run_program({.name = "oblivious",
                                 .description = "Optimal oblivious routing, with proven bounds",
                                 .commands = {},
                                 .claims = claims::all()},
                                argc, argv);
}
