find_package(GTest REQUIRED)
find_package(hwy REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
find_library(OPENSUBDIV_LIBRARY osdCPU REQUIRED)

file(GLOB core_test_sources CONFIGURE_DEPENDS *.cxx)
add_executable(core_tests ${core_test_sources})
set_target_properties(core_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 4)
# The tests spend their time in the core, so optimising them only slows the build.
target_compile_options(core_tests PRIVATE -Wall -Wextra -O0)
target_compile_definitions(core_tests PRIVATE "SUBDIVIGA_DATA=\"${PROJECT_SOURCE_DIR}/benchmarks/data\"")
target_link_libraries(core_tests PRIVATE
  SubdivIGA::Core hwy::hwy GTest::gtest_main GTest::gmock "${RAPIDCHECK_LIBRARY}" "${OPENSUBDIV_LIBRARY}")

include(GoogleTest)
# Tests run side by side, and OpenBLAS's threads would spin while they wait for a core.
gtest_discover_tests(core_tests TEST_PREFIX core.
  PROPERTIES LABELS core ENVIRONMENT "RC_PARAMS=seed=1" ENVIRONMENT_MODIFICATION "OPENBLAS_NUM_THREADS=set:1")
