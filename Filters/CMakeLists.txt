file(GLOB headers RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS vtk*.cxx Bridge/*.cxx)

vtk_module_add_module(SubdivIGA::Filters HEADERS ${headers} SOURCES ${sources})
vtk_module_link(SubdivIGA::Filters PUBLIC SubdivIGA::Core)
if(TARGET SubdivIGA::Distributed)
  vtk_module_link(SubdivIGA::Filters PRIVATE SubdivIGA::Distributed)
endif()
vtk_module_compile_options(SubdivIGA::Filters PRIVATE -Wall -Wextra)
# These files are short, and parsing the headers of VTK and Eigen is most of their compile time.
vtk_module_set_properties(SubdivIGA::Filters UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
