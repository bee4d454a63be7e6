find_package(GTest REQUIRED)

# VTK has ExprTk compiled already, which saves a minute over including it.
add_executable(calculator_test calculator_test.cxx)
target_compile_options(calculator_test PRIVATE -Wall -Wextra -O0)
target_link_libraries(calculator_test PRIVATE SubdivIGA::Core GTest::gtest_main VTK::CommonMisc)
add_test(NAME core.Calculator COMMAND calculator_test)
set_tests_properties(core.Calculator PROPERTIES LABELS core)
