include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hqshapes)

# Libraries outside the system's folders, such as conda's, must still be found after installing.
set_target_properties(hqshapes_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS hqshapes_program)
install(TARGETS hqshapes EXPORT hqshapesTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/hqshapes TYPE INCLUDE)
install(FILES fortran/hqshapes.f90 DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/hqshapes)
install(FILES docs/hqshapes.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN hqshapes.1 EXCLUDE)

install(EXPORT hqshapesTargets NAMESPACE hqshapes:: DESTINATION ${package_folder})
configure_package_config_file(cmake/hqshapesConfig.cmake.in hqshapesConfig.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(hqshapesConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/libraries.cmake ${PROJECT_BINARY_DIR}/hqshapesConfig.cmake
              ${PROJECT_BINARY_DIR}/hqshapesConfigVersion.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
get_filename_component(arb_name ${HQSHAPES_arb_LIBRARY} NAME_WE)
string(REGEX REPLACE "^lib" "" arb_name ${arb_name})
set(system_flags ${hqshapes_quadmath_flag})
if(NOT Iconv_IS_BUILT_IN)
  list(APPEND system_flags -liconv)
endif()
if(APPLE)
  list(APPEND system_flags -lc++)
else()
  list(APPEND system_flags -lstdc++)
endif()
list(JOIN system_flags " " system_flags)
configure_file(cmake/hqshapes.pc.in hqshapes.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/hqshapes.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hqshapes developers" CACHE STRING "The maintainer of the package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The package holds headers and a static library, so it needs those of its dependencies.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev | libboost1.81-dev, libflint-dev, libfmt-dev, \
libhwy-dev, libmpfr-dev, libyaml-dev, zlib1g-dev, libflint-arb-dev | libflint-dev (>= 3)")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gnuplot-nox | gnuplot")
include(CPack)
