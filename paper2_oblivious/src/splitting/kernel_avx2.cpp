#include "kernel_table.hpp"

namespace netdesign::oblivious::splitting {

const Kernels* avx2_kernels() {
#ifdef __AVX2__
  return kernels_of_width<32>("avx2");
#else
  return nullptr;
#endif
}

}  // namespace netdesign::oblivious::splitting
