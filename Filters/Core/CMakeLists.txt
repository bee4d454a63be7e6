find_package(hwy REQUIRED)
find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_library(UMFPACK_LIBRARY umfpack REQUIRED)
find_library(LAPACK_LIBRARY lapack REQUIRED)
find_library(BLAS_LIBRARY blas REQUIRED)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cxx)
add_library(SubdivIGACore STATIC ${core_sources})
add_library(SubdivIGA::Core ALIAS SubdivIGACore)
set_target_properties(SubdivIGACore PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_NAME Core)
target_compile_features(SubdivIGACore PUBLIC cxx_std_17)
target_compile_options(SubdivIGACore PRIVATE -Wall -Wextra -fno-math-errno -fno-semantic-interposition)
# Kernels are built for the baseline, AVX2 and AVX-512. They assume a vector length known when compiling.
target_compile_definitions(SubdivIGACore PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
target_include_directories(SubdivIGACore PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>")
target_include_directories(SubdivIGACore SYSTEM PRIVATE "${CHOLMOD_INCLUDE_DIR}")
# A fused multiply-add would make x^2 - y^2 negative where x = y.
set_source_files_properties(expression/instructions.cxx PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
target_link_libraries(SubdivIGACore PUBLIC Eigen3::Eigen PRIVATE hwy::hwy "${CHOLMOD_LIBRARY}" "${UMFPACK_LIBRARY}"
  "${LAPACK_LIBRARY}" "${BLAS_LIBRARY}" ${CMAKE_DL_LIBS})

# Debian's CMake package of SUNDIALS also asks for PETSc, hypre and Trilinos, so IDA is found by its files.
find_path(SUNDIALS_INCLUDE_DIR ida/ida.h REQUIRED)
find_library(IDA_LIBRARY sundials_ida REQUIRED)
target_include_directories(SubdivIGACore SYSTEM PRIVATE "${SUNDIALS_INCLUDE_DIR}")
target_link_libraries(SubdivIGACore PRIVATE "${IDA_LIBRARY}")
# Version 7 has a library of its own for what all solvers share, and names MPI's null communicator if it has MPI.
find_library(SUNDIALS_CORE_LIBRARY sundials_core)
if(SUNDIALS_CORE_LIBRARY)
  target_link_libraries(SubdivIGACore PRIVATE "${SUNDIALS_CORE_LIBRARY}")
  file(STRINGS "${SUNDIALS_INCLUDE_DIR}/sundials/sundials_config.h" has_mpi REGEX "^#define SUNDIALS_MPI_ENABLED 1")
  if(has_mpi)
    find_package(MPI REQUIRED COMPONENTS CXX)
    target_include_directories(SubdivIGACore SYSTEM PRIVATE ${MPI_CXX_INCLUDE_DIRS})
    target_link_libraries(SubdivIGACore PRIVATE ${MPI_CXX_LIBRARIES})
  endif()
endif()

# Parsing Eigen is most of a file's compile time, so a folder's files are compiled in groups, by their initials.
# Adding a file then rebuilds one group. A kernel's file includes itself, and stays alone.
set_target_properties(SubdivIGACore PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS core_sources)
  file(STRINGS "${source}" is_kernel REGEX "hwy/foreach_target.h")
  if(NOT is_kernel AND source MATCHES "([a-z]+)/([a-z])[a-z0-9_]*\\.cxx$")
    set(group "${CMAKE_MATCH_1}_n_to_z")
    if(CMAKE_MATCH_2 STRLESS "n")
      set(group "${CMAKE_MATCH_1}_a_to_m")
    endif()
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endif()
endforeach()
