find_program(PVPYTHON pvpython REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)

# Each test_*.py of the current folder is one test, and one start of pvpython, on a display after `display`.
function(add_script_tests label display screen)
  file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE ".*/test_(.*)\\.py" "${label}.\\1" name "${script}")
    # Tests that start together would race for the first free display.
    math(EXPR display "${display} + 3")
    add_test(NAME ${name}
      COMMAND "${XVFB_RUN}" -n ${display} -a -s "-screen 0 ${screen}x24 -noreset" "${PVPYTHON}" --dr "${script}")
    set_tests_properties(${name} PROPERTIES
      LABELS ${label}
      TIMEOUT 300
      ENVIRONMENT
        "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:SubdivIGA>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/pipeline;PYTHONDONTWRITEBYTECODE=1")
  endforeach()
endfunction()
