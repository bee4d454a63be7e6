# Two programs that use an installed SubdivIGA. Configure with -DCMAKE_PREFIX_PATH=PREFIX if CMake does not find it.
cmake_minimum_required(VERSION 3.22)
project(SubdivIGAExamples LANGUAGES C CXX)

find_package(SubdivIGA REQUIRED COMPONENTS Core Filters)

add_executable(with_core with_core.cxx)
target_link_libraries(with_core PRIVATE SubdivIGA::Core)

add_executable(with_filters with_filters.cxx)
target_link_libraries(with_filters PRIVATE SubdivIGA::Filters)
