#include "kernel_table.hpp"

namespace netdesign::oblivious::splitting {

const Kernels* avx512_kernels() {
#ifdef __AVX512F__
  return kernels_of_width<64>("avx512");
#else
  return nullptr;
#endif
}

}  // namespace netdesign::oblivious::splitting
