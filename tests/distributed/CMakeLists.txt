find_program(PVBATCH pvbatch REQUIRED)
set(environment "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:SubdivIGA>" PYTHONDONTWRITEBYTECODE=1)

add_test(NAME distributed.without_mpi COMMAND "${PVBATCH}" --no-mpi "${CMAKE_CURRENT_SOURCE_DIR}/without_mpi.py")
set_tests_properties(distributed.without_mpi PROPERTIES
  LABELS distributed TIMEOUT 60 ENVIRONMENT "${environment};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/pipeline")

if(TARGET SubdivIGA::Distributed)
  add_test(NAME distributed.two_ranks COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run.sh" 2)
  set_tests_properties(distributed.two_ranks PROPERTIES
    LABELS distributed TIMEOUT 200 PROCESSORS 2 ENVIRONMENT "${environment}")
endif()
