# The frame of the three programs: command line, claims and sweeps. It is not installed as a library.
find_package(CLI11 REQUIRED)

netdesign_sources(sources src)
add_library(netdesign_app STATIC ${sources})
netdesign_configure(netdesign_app)
netdesign_optimise_lightly(netdesign_app 1)
target_include_directories(netdesign_app PUBLIC include)
target_compile_definitions(netdesign_app PRIVATE NETDESIGN_VERSION="${PROJECT_VERSION}")
target_link_libraries(netdesign_app PUBLIC netdesign::common fmt::fmt PRIVATE CLI11::CLI11 ${CMAKE_DL_LIBS})
