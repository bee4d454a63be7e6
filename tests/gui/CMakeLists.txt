include("${PROJECT_SOURCE_DIR}/cmake/ScriptTests.cmake")
add_script_tests(gui 300 1400x1400)
