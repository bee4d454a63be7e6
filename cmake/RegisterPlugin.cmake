# Runs before CPack makes a package. ParaView lists the plugins that paraview.conf, beside its executable, leads to.
# Debian ships no such file, so the DEB does. Other installs leave it out, as they might replace ParaView's own.
if(CPACK_GENERATOR STREQUAL "DEB")
  file(WRITE "${CPACK_TEMPORARY_DIRECTORY}/usr/bin/paraview.conf" "../${CPACK_SUBDIVIGA_PLUGIN_LIST}\n")
endif()
