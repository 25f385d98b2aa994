#include "huge_pages.hpp"

#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace netdesign::braess::cli {

void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(__linux__)
  constexpr int megabyte = 1 << 20;
  constexpr int reserve = 256 * megabyte;  // address space only; a page is paid for when it is touched
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);

  char* const before = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, reserve);
  void* volatile block = std::malloc(megabyte);  // makes the heap grow
  std::free(block);
  mallopt(M_TOP_PAD, megabyte);
  char* const start = before + (megabyte - reinterpret_cast<std::uintptr_t>(before) % megabyte);
  char* const end = static_cast<char*>(sbrk(0));
  if (start < end) madvise(start, end - start, MADV_HUGEPAGE);
#endif
}

}  // namespace netdesign::braess::cli
