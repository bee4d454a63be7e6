find_program(PVPYTHON pvpython REQUIRED)

add_test(NAME package.install COMMAND "${PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/test_install.py")
set_tests_properties(package.install PROPERTIES
  LABELS package
  TIMEOUT 300
  ENVIRONMENT
    "SUBDIVIGA_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/pipeline;PYTHONDONTWRITEBYTECODE=1")
