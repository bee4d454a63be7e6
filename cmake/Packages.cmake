# What `cmake --install` and CPack deliver. The plugin and the VTK filters have their rules from ParaView.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/SubdivIGA")
install(TARGETS SubdivIGACore EXPORT SubdivIGACore
  ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}"
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/SubdivIGA")
install(EXPORT SubdivIGACore NAMESPACE SubdivIGA:: FILE SubdivIGACore-targets.cmake DESTINATION "${package_dir}")
export(EXPORT SubdivIGACore NAMESPACE SubdivIGA:: FILE "${package_dir}/SubdivIGACore-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/Headers.cmake")
configure_package_config_file(cmake/SubdivIGAConfig.cmake.in SubdivIGAConfig.cmake INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(SubdivIGAConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/SubdivIGAConfig.cmake" "${PROJECT_BINARY_DIR}/SubdivIGAConfigVersion.cmake"
  cmake/Versions.cmake DESTINATION "${package_dir}")

set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/subdiviga")
install(FILES README.md DESTINATION "${doc_dir}")
include("${CMAKE_CURRENT_LIST_DIR}/Licences.cmake")
install(DIRECTORY docs examples DESTINATION "${doc_dir}" PATTERN __pycache__ EXCLUDE)

if(NOT SUBDIVIGA_BUILD_PLUGIN)
  return()
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME subdiviga)
set(CPACK_PACKAGE_CONTACT "The SubdivIGA project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ParaView plugin for isogeometric analysis on Catmull-Clark surfaces")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Exact limit surfaces, fitting, and the Laplace-Beltrami equation on them.
It includes the Python package, and the headers and the CMake package for C++.
Its binaries are under the GNU GPL, version 3 or later.")
set(CPACK_STRIP_FILES ON)
set(CPACK_SUBDIVIGA_LIBDIR "${CMAKE_INSTALL_LIBDIR}")
set(CPACK_SUBDIVIGA_PARAVIEW_VERSION "${ParaView_VERSION}")
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/RegisterPlugin.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# This also pins the version of ParaView, as a plugin loads in no other.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(TARGET SubdivIGAPython)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS python3-numpy)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_LIST_DIR}/prerm")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-paraview, python3-scipy, libopenblas0-pthread")
include(CPack)
