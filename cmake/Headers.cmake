# The headers that an install holds. They are worked out when installing, so that editing one does not run CMake again.
install(CODE "
  set(filters_dir \"${PROJECT_SOURCE_DIR}/Filters\")
  set(include_dir \"${CMAKE_INSTALL_INCLUDEDIR}/SubdivIGA\")
  set(with_filters \"${SUBDIVIGA_BUILD_PLUGIN}\")
  include(\"${CMAKE_CURRENT_LIST_DIR}/InstallHeaders.cmake\")")
