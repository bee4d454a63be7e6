# Builds all programs of the first release against an install, with one search for the package.
cmake_minimum_required(VERSION 3.22)
project(Released LANGUAGES C CXX)
find_package(SubdivIGA REQUIRED COMPONENTS Core Filters)

set(root "${CMAKE_CURRENT_SOURCE_DIR}/../../..")
add_subdirectory("${root}/tests/released" released)
add_subdirectory("${root}/tests/released/examples" examples)

file(STRINGS "${root}/Filters/Core/compatibility/released_headers.txt" includes REGEX "^[a-z]")
list(TRANSFORM includes REPLACE "^([^ ]+) .*" "#include <\\1>\n")
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/every_released_header.h" ${includes})
add_executable(declarations declarations.cxx)
target_include_directories(declarations PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(declarations PRIVATE SubdivIGA::Core)
