# Installs the core as a CMake package: find_package(circlet), then link circlet::circlet.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/circlet)

install(TARGETS circlet EXPORT circlet-targets)
install(DIRECTORY core/include/ DESTINATION include)
install(EXPORT circlet-targets NAMESPACE circlet:: DESTINATION ${package_dir})
write_basic_package_version_file(circlet-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/cmake/circlet-config.cmake ${PROJECT_BINARY_DIR}/circlet-config-version.cmake
        DESTINATION ${package_dir})
