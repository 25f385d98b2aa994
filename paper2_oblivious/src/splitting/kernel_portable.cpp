#include "kernel_table.hpp"

namespace netdesign::oblivious::splitting {

const Kernels* portable_kernels() { return kernels_of_width<16>("portable"); }

}  // namespace netdesign::oblivious::splitting
