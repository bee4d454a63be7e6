include("${PROJECT_SOURCE_DIR}/cmake/ScriptTests.cmake")
add_script_tests(pipeline 100 1400x900)
