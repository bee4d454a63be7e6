# Runs before CPack makes a package, and has the DEB tell ParaView of the plugin. Other installs stay in their folder.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

set(usr "${CPACK_TEMPORARY_DIRECTORY}/usr")
if(CPACK_SUBDIVIGA_PARAVIEW_VERSION VERSION_GREATER_EQUAL 5.13)
  # Debian's folder for the plugins of other packages.
  file(MAKE_DIRECTORY "${usr}/share/paraview/plugins")
  file(CREATE_LINK "../../../${CPACK_SUBDIVIGA_LIBDIR}/SubdivIGA" "${usr}/share/paraview/plugins/SubdivIGA" SYMBOLIC)
else()
  # ParaView 5.11 looks only beside its executable. Debian ships no file of this name.
  file(WRITE "${usr}/bin/paraview.conf" "../${CPACK_SUBDIVIGA_LIBDIR}/SubdivIGA.plugins.xml\n")
endif()
