find_program(PVPYTHON pvpython REQUIRED)

add_test(NAME package.install COMMAND "${PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/test_install.py")
set_tests_properties(package.install PROPERTIES
  LABELS package
  TIMEOUT 300
  ENVIRONMENT
    "SUBDIVIGA_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/pipeline;PYTHONDONTWRITEBYTECODE=1")

find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME package.released COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_released.py")
set_tests_properties(package.released PROPERTIES
  LABELS package
  TIMEOUT 300
  ENVIRONMENT "SUBDIVIGA_BUILD=${PROJECT_BINARY_DIR}")
# Both write the build folder's install manifest.
set_tests_properties(package.install package.released PROPERTIES RESOURCE_LOCK install)

add_test(NAME package.layers COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_layers.py")
set_tests_properties(package.layers PROPERTIES LABELS package)

add_test(NAME package.packages COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/test_packages.py")
set_tests_properties(package.packages PROPERTIES LABELS package)
