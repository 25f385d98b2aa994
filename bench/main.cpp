#include "claims.hpp"
#include "harness.hpp"

int main(int argc, char** argv) {
  return netdesign::bench::run(netdesign::NETDESIGN_PAPER::claims::all(), argc, argv);
}
