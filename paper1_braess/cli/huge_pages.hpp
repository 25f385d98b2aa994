/// @file
/// Not a subcommand: a setting of the whole process, which no library may make and only `braess` gains from.
#pragma once

namespace netdesign::braess::cli {

/// Asks Linux to back the start of the heap with huge pages. A city is solved so quickly that, on a virtual
/// machine, faulting in its memory page by page can take a third of the time. Does nothing elsewhere.
/// All threads then share one heap, which would slow a scan: its tasks allocate often, and reuse their memory.
void prefer_huge_pages();

}  // namespace netdesign::braess::cli
