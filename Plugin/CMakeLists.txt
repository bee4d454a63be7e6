find_package(Python3 REQUIRED COMPONENTS Interpreter)

# One XML file for each filter. What they share is in Fragments/, which expand.py pastes in.
set(xml_dir "${PROJECT_SOURCE_DIR}/ServerManagerXML")
file(GLOB xml_sources CONFIGURE_DEPENDS "${xml_dir}/*.xml")
file(GLOB xml_fragments CONFIGURE_DEPENDS "${xml_dir}/Fragments/*.xml")
file(GLOB icons CONFIGURE_DEPENDS Icons/*.svg)
set(xml_file "${CMAKE_CURRENT_BINARY_DIR}/SubdivIGA.xml")
add_custom_command(
  OUTPUT "${xml_file}"
  COMMAND Python3::Interpreter "${xml_dir}/expand.py" "${xml_file}"
    "${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}" ${xml_sources}
  DEPENDS "${xml_dir}/expand.py" ${xml_sources} ${xml_fragments} ${icons}
  COMMENT "Expanding the server manager XML")

set(user_interface)
if(SUBDIVIGA_USE_QT)
  subdiviga_find_qt(qt_x11)
  file(GLOB widgets CONFIGURE_DEPENDS Widgets/*.cxx Widgets/*.h)
  list(TRANSFORM icons REPLACE ".*/(.*)" "<file alias='\\1'>\\0</file>" OUTPUT_VARIABLE entries)
  list(JOIN entries "\n" entries)
  file(CONFIGURE OUTPUT Icons.qrc CONTENT "<RCC><qresource prefix='/SubdivIGA'>\n@entries@\n</qresource></RCC>\n")
  set(user_interface
    UI_INTERFACES pqSubdivInterface
    UI_RESOURCES "${CMAKE_CURRENT_BINARY_DIR}/Icons.qrc"
    SOURCES ${widgets})
endif()

paraview_add_plugin(SubdivIGA
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES SubdivIGA::Filters SubdivIGA::Domains
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module" "${CMAKE_CURRENT_SOURCE_DIR}/Domains/vtk.module"
  MODULE_INSTALL_EXPORT SubdivIGAFilters
  MODULE_ARGS
    CMAKE_DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/SubdivIGA"
    HEADERS_DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/SubdivIGA"
  SERVER_MANAGER_XML "${xml_file}"
  XML_DOCUMENTATION ${SUBDIVIGA_USE_QT}
  DOCUMENTATION_DEPENDENCIES "${xml_file}"
  ${user_interface})

if(TARGET SubdivIGA_doc)
  add_custom_command(TARGET SubdivIGA_doc POST_BUILD
    COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/scripts/finish_help.py"
    WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/paraview_help")
endif()
if(SUBDIVIGA_USE_QT)
  target_include_directories(SubdivIGA PRIVATE Widgets)
  target_link_libraries(SubdivIGA PRIVATE ParaView::pqApplicationComponents ParaView::RemotingViews ${qt_x11})
  # Parsing the headers of Qt and ParaView is most of the compile time, and none of this code needs to be fast.
  set_target_properties(SubdivIGA PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/SubdivIGAPlugin.cxx" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_compile_options(SubdivIGA PRIVATE -O0 -Wall -Wextra)
endif()

# The generated wrappers only forward calls, so they are built for the least compile time.
set_target_properties(SubdivIGAFiltersCS PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(SubdivIGAFiltersCS PRIVATE -O0)
