# A user's project: it links each paper's example, against an installed netdesign or one from a git URL.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(netdesign GIT_REPOSITORY ${GIT_URL} GIT_TAG ${GIT_TAG})
  FetchContent_MakeAvailable(netdesign)
else()
  find_package(netdesign 0.1 REQUIRED COMPONENTS braess oblivious robust)
endif()

foreach(paper braess oblivious robust)
  add_executable(use_${paper} ${EXAMPLES}/${paper}/example.cpp)
  target_link_libraries(use_${paper} PRIVATE netdesign::${paper})
endforeach()
