// Braess's network: find the edge that slows everyone down, and check the proof.
#include <cstdio>

#include "netdesign/braess/exact_flow.hpp"
#include "netdesign/braess/recognition.hpp"

int main() {
  using namespace netdesign;
  const NodeId s(0);
  const NodeId v(1);
  const NodeId w(2);
  const NodeId t(3);
  const braess::LinearInstance instance{
      .graph = Graph(4, {{s, v}, {v, t}, {s, w}, {w, t}, {v, w}}, Direction::directed),
      .latencies = {{.slope = 1}, {.constant = 1}, {.constant = 1}, {.slope = 1}, {}},
      .source = s,
      .target = t};

  const braess::Recognition verdict = braess::recognize(instance);
  std::printf("selfish trips take %s\n", braess::exact_equilibrium(instance).latency.text().c_str());
  for (const EdgeId edge : verdict.removed) std::printf("remove edge %zu\n", edge.index());
  std::printf("then they take %s\n", verdict.optimal_latency.text().c_str());
  return verdict.paradox_ridden == true && braess::verify_recognition(instance, verdict).valid() ? 0 : 1;
}
