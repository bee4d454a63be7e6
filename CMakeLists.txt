cmake_minimum_required(VERSION 3.22)
project(SubdivIGA VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
option(BUILD_TESTING "Build the tests" ON)
option(SUBDIVIGA_BUILD_PLUGIN "Build the VTK filters and the ParaView plugin, not only the core" ON)
option(SUBDIVIGA_USE_QT "Build the plugin's widgets and help; a cluster needs neither" ON)
set(SUBDIVIGA_DISTRIBUTED AUTO CACHE STRING "Build the solver for MPI ranks: ON, OFF, or AUTO if its libraries are found")
set(SUBDIVIGA_PYTHON AUTO CACHE STRING "Build the Python package: ON, OFF, or AUTO if pybind11 is found")
# The system's Python has ParaView's modules and the NumPy that the scripts install. One earlier on the PATH may not.
if(NOT Python3_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()

include(GNUInstallDirs)
include(cmake/Versions.cmake)
subdiviga_find_eigen()
add_subdirectory(Filters/Core)
if(SUBDIVIGA_DISTRIBUTED)
  add_subdirectory(Filters/Distributed)
endif()

if(SUBDIVIGA_BUILD_PLUGIN)
  subdiviga_skip_renamed_python_modules()
  # With COMPONENTS, a missing Debian package would show as a misleading missing target.
  find_package(ParaView REQUIRED)
  if(NOT PARAVIEW_USE_QT)
    set(SUBDIVIGA_USE_QT OFF)
  endif()
  subdiviga_allow_help_under_qt6()
  set(BUILD_SHARED_LIBS ON)
  paraview_plugin_scan(
    PLUGIN_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Plugin/paraview.plugin"
    PROVIDES_PLUGINS plugins
    ENABLE_BY_DEFAULT ON
    HIDE_PLUGINS_FROM_CACHE ON)
  paraview_plugin_build(
    PLUGINS ${plugins}
    LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
    PLUGINS_FILE_NAME SubdivIGA.plugins.xml
    ADD_INSTALL_RPATHS ON)
endif()
if(SUBDIVIGA_PYTHON)
  add_subdirectory(Python)
endif()
include(cmake/Packages.cmake)

# All that an install needs, without the tests.
add_custom_target(products)
foreach(product IN ITEMS SubdivIGACore SubdivIGA SubdivIGAPython)
  if(TARGET ${product})
    add_dependencies(products ${product})
  endif()
endforeach()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests/core)
  add_subdirectory(tests/fuzz)
  if(TARGET SubdivIGA::Distributed)
    add_subdirectory(benchmarks/preconditioners)
  endif()
  add_subdirectory(benchmarks)
  if(TARGET SubdivIGAPython)
    add_subdirectory(tests/python)
  endif()
  if(SUBDIVIGA_BUILD_PLUGIN)
    add_subdirectory(tests/calculator)
    add_subdirectory(tests/pipeline)
    add_subdirectory(tests/distributed)
    add_subdirectory(tests/package)
    if(SUBDIVIGA_USE_QT)
      add_subdirectory(tests/gui)
    endif()
  endif()
endif()
