find_program(PVPYTHON pvpython REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
set(display 300)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "gui.\\1" name "${script}")
  # Tests that start together would race for the first free display.
  math(EXPR display "${display} + 3")
  add_test(NAME ${name}
    COMMAND "${XVFB_RUN}" -n ${display} -a -s "-screen 0 1400x1400x24 -noreset" "${PVPYTHON}" --dr "${script}")
  set_tests_properties(${name} PROPERTIES
    LABELS gui
    TIMEOUT 300
    ENVIRONMENT
      "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:SubdivIGA>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/pipeline;PYTHONDONTWRITEBYTECODE=1")
endforeach()
