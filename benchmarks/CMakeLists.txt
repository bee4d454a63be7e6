# Our side of benchmarks/speed.py, which builds it. OpenSubdiv is linked here and in the tests, never in the plugin.
find_library(OPENSUBDIV_LIBRARY osdCPU REQUIRED)
find_library(BLAS_LIBRARY blas REQUIRED)
add_executable(speed_driver EXCLUDE_FROM_ALL speed_driver.cxx limit_speed.cxx ../tests/core/sample_meshes.cxx)
target_compile_options(speed_driver PRIVATE -Wall -Wextra)
target_compile_definitions(speed_driver PRIVATE "SUBDIVIGA_DATA=\"${CMAKE_CURRENT_SOURCE_DIR}/data\"")
target_include_directories(speed_driver PRIVATE ../tests/core)
target_link_libraries(speed_driver PRIVATE SubdivIGA::Core "${OPENSUBDIV_LIBRARY}" "${BLAS_LIBRARY}")
