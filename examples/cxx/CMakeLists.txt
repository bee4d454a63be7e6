# Programs that use an installed SubdivIGA. Configure with -DCMAKE_PREFIX_PATH=PREFIX if CMake does not find it.
cmake_minimum_required(VERSION 3.22)
project(SubdivIGAExamples LANGUAGES C CXX)

find_package(SubdivIGA REQUIRED COMPONENTS Core OPTIONAL_COMPONENTS Filters)

file(GLOB sources RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cxx)
list(REMOVE_ITEM sources with_filters.cxx)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM program)
  add_executable(${program} ${source})
  target_link_libraries(${program} PRIVATE SubdivIGA::Core)
endforeach()

if(SubdivIGA_Filters_FOUND)
  add_executable(with_filters with_filters.cxx)
  target_link_libraries(with_filters PRIVATE SubdivIGA::Filters)
endif()
