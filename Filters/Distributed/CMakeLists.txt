# The optional component that shares work among MPI ranks. See docs/cluster.md.
if(SUBDIVIGA_DISTRIBUTED STREQUAL "AUTO")
  set(needed "")
else()
  set(needed REQUIRED)
endif()
find_package(MPI ${needed} COMPONENTS C)
find_path(HYPRE_INCLUDE_DIR HYPRE.h PATH_SUFFIXES hypre ${needed})
find_library(HYPRE_LIBRARY HYPRE ${needed})
find_path(METIS_INCLUDE_DIR metis.h ${needed})
find_library(METIS_LIBRARY metis ${needed})
if(NOT (MPI_C_FOUND AND HYPRE_INCLUDE_DIR AND HYPRE_LIBRARY AND METIS_INCLUDE_DIR AND METIS_LIBRARY))
  message(STATUS "Building without the distributed solver: it needs MPI, hypre and METIS")
  return()
endif()

file(GLOB distributed_sources CONFIGURE_DEPENDS *.cxx)
add_library(SubdivIGADistributed STATIC ${distributed_sources})
add_library(SubdivIGA::Distributed ALIAS SubdivIGADistributed)
set_target_properties(SubdivIGADistributed PROPERTIES
  POSITION_INDEPENDENT_CODE ON EXPORT_NAME Distributed UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
target_compile_options(SubdivIGADistributed PRIVATE -Wall -Wextra)
target_compile_definitions(SubdivIGADistributed PUBLIC SUBDIVIGA_DISTRIBUTED OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
target_include_directories(SubdivIGADistributed PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/..>")
target_include_directories(SubdivIGADistributed SYSTEM PRIVATE "${HYPRE_INCLUDE_DIR}" "${METIS_INCLUDE_DIR}")
target_link_libraries(SubdivIGADistributed
  PUBLIC SubdivIGA::Core MPI::MPI_C
  PRIVATE "${HYPRE_LIBRARY}" "${METIS_LIBRARY}")
