find_package(Catch2 REQUIRED)

add_library(netdesign_testing STATIC main.cpp testing.cpp)
netdesign_configure(netdesign_testing)
netdesign_optimise_lightly(netdesign_testing 0)
set_target_properties(netdesign_testing PROPERTIES UNITY_BUILD OFF)
target_include_directories(netdesign_testing PUBLIC .)
set_source_files_properties(testing.cpp PROPERTIES COMPILE_DEFINITIONS
  "NETDESIGN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";NETDESIGN_BIN_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")
target_link_libraries(netdesign_testing PUBLIC netdesign_app Catch2::Catch2)
