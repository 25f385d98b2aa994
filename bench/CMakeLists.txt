find_package(benchmark REQUIRED)

add_library(netdesign_bench STATIC harness.cpp)
netdesign_configure(netdesign_bench)
target_include_directories(netdesign_bench PUBLIC .)
target_link_libraries(netdesign_bench PUBLIC netdesign_app benchmark::benchmark)

# <paper>_bench: the paper's claims at growing scale, and the benchmarks in the folder of its name.
get_property(papers GLOBAL PROPERTY NETDESIGN_PAPERS)
foreach(paper IN LISTS papers)
  get_property(folder GLOBAL PROPERTY NETDESIGN_FOLDER_${paper})
  netdesign_sources(sources ${paper})
  add_executable(${paper}_bench main.cpp ${sources})
  netdesign_configure(${paper}_bench)
  set_target_properties(${paper}_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
  target_include_directories(${paper}_bench PRIVATE ${folder}/src)
  target_compile_definitions(${paper}_bench PRIVATE NETDESIGN_PAPER=${paper})
  target_link_libraries(${paper}_bench PRIVATE netdesign_bench ${paper}_claims OpenMP::OpenMP_CXX)
endforeach()
