# The Python package, which needs only the core. It is put together in python/ of the build folder.
if(SUBDIVIGA_PYTHON STREQUAL "AUTO")
  set(needed QUIET)
else()
  set(needed REQUIRED)
endif()
find_package(Python3 3.10 ${needed} COMPONENTS Interpreter Development.Module)
if(Python3_Development.Module_FOUND)
  find_package(pybind11 CONFIG ${needed})
endif()
if(NOT pybind11_FOUND)
  message(STATUS "Building without the Python package: it needs pybind11 and Python's headers")
  return()
endif()

set(SUBDIVIGA_INTERPRETER "${Python3_EXECUTABLE}" PARENT_SCOPE)
set(SUBDIVIGA_PYTHON_DIR "lib/python3/dist-packages" CACHE STRING "Where the Python package goes, below the prefix")
set(package_dir "${PROJECT_BINARY_DIR}/python/subdiviga")

file(GLOB scripts CONFIGURE_DEPENDS subdiviga/*.py subdiviga/*.pyi subdiviga/py.typed)
list(TRANSFORM scripts REPLACE ".*/" "${package_dir}/" OUTPUT_VARIABLE copies)
add_custom_command(OUTPUT ${copies} COMMAND "${CMAKE_COMMAND}" -E copy ${scripts} "${package_dir}" DEPENDS ${scripts}
  COMMENT "Copying the Python package")
add_custom_target(SubdivIGAPythonScripts DEPENDS ${copies})
file(MAKE_DIRECTORY "${package_dir}")

file(GLOB binding_sources CONFIGURE_DEPENDS binding/*.cxx)
Python3_add_library(SubdivIGAPython MODULE WITH_SOABI ${binding_sources})
add_dependencies(SubdivIGAPython SubdivIGAPythonScripts)
set_target_properties(SubdivIGAPython PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package_dir}" CXX_VISIBILITY_PRESET hidden
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# This code only passes values on, so it is built for a short compile time.
target_compile_options(SubdivIGAPython PRIVATE -O1 -Wall -Wextra)
target_compile_definitions(SubdivIGAPython PRIVATE "SUBDIVIGA_VERSION=\"${PROJECT_VERSION}\"")
target_link_libraries(SubdivIGAPython PRIVATE SubdivIGA::Core pybind11::headers)
# The plugin has a copy of the core too, and both may be loaded in one process.
target_link_options(SubdivIGAPython PRIVATE "LINKER:--exclude-libs,ALL")

install(TARGETS SubdivIGAPython LIBRARY DESTINATION "${SUBDIVIGA_PYTHON_DIR}/subdiviga" COMPONENT python)
install(FILES ${scripts} DESTINATION "${SUBDIVIGA_PYTHON_DIR}/subdiviga" COMPONENT python)
