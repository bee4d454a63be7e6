find_package(Python3 REQUIRED COMPONENTS Interpreter)

# One XML file for each filter. What they share is in Fragments/, which expand.py pastes in.
set(xml_dir "${PROJECT_SOURCE_DIR}/ServerManagerXML")
file(GLOB xml_sources CONFIGURE_DEPENDS "${xml_dir}/*.xml")
file(GLOB xml_fragments CONFIGURE_DEPENDS "${xml_dir}/Fragments/*.xml")
list(TRANSFORM xml_sources REPLACE ".*/" "${CMAKE_CURRENT_BINARY_DIR}/xml/" OUTPUT_VARIABLE xml_files)
add_custom_command(
  OUTPUT ${xml_files}
  COMMAND Python3::Interpreter "${xml_dir}/expand.py" "${CMAKE_CURRENT_BINARY_DIR}/xml" ${xml_sources}
  DEPENDS "${xml_dir}/expand.py" ${xml_sources} ${xml_fragments}
  COMMENT "Expanding the server manager XML")

paraview_add_plugin(SubdivIGA
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES SubdivIGA::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${xml_files}
  XML_DOCUMENTATION ${SUBDIVIGA_USE_QT})

# The generated wrappers only forward calls, so they are built for the least compile time.
set_target_properties(SubdivIGAFiltersCS PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(SubdivIGAFiltersCS PRIVATE -O0)
