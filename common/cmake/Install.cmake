# The installed tree, its CMake package and the Debian package.
include(CMakePackageConfigHelpers)

get_property(libraries GLOBAL PROPERTY NETDESIGN_LIBRARIES)
get_property(papers GLOBAL PROPERTY NETDESIGN_PAPERS)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/netdesign)

install(TARGETS ${libraries} EXPORT netdesign-targets)
install(DIRECTORY common/include/ TYPE INCLUDE)
foreach(paper IN LISTS papers)
  get_property(folder GLOBAL PROPERTY NETDESIGN_FOLDER_${paper})
  install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
  install(DIRECTORY ${folder}/examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/netdesign/examples/${paper})
  if(NETDESIGN_PROGRAMS)
    install(TARGETS ${paper})
    install(FILES ${PROJECT_BINARY_DIR}/man/${paper}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
  endif()
endforeach()
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC FILES_MATCHING PATTERN *.md PATTERN *.svg PATTERN book EXCLUDE)

install(EXPORT netdesign-targets NAMESPACE netdesign:: DESTINATION ${package_folder})
configure_file(common/cmake/netdesign-config.cmake.in netdesign-config.cmake @ONLY)
# A program written for one release works with every later one.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/netdesign-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  common/cmake/Dependencies.cmake
  ${PROJECT_BINARY_DIR}/netdesign-config.cmake
  ${PROJECT_BINARY_DIR}/netdesign-config-version.cmake
  DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_PACKAGE_CONTACT "The netdesign developers")
  set(CPACK_PACKAGE_DESCRIPTION "Three programs and C++ libraries whose answers come with checkable witnesses.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The libraries are static, so linking them takes what they were built with.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "coinor-libcbc-dev, coinor-libcgl-dev, coinor-libclp-dev, libbz2-dev, \
zlib1g-dev, liblapack-dev, libblas-dev, libfmt-dev, libgmp-dev, libpugixml-dev, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
  include(CPack)
endif()
