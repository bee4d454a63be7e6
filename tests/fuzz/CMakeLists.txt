option(SUBDIVIGA_LIBFUZZER "Drive the fuzz targets with Clang's libFuzzer, not with the seeded mutations" OFF)
find_package(hwy REQUIRED)

# The sources that read users' input are compiled again, with the sanitizers.
set(core "${PROJECT_SOURCE_DIR}/Filters/Core")
file(GLOB readers CONFIGURE_DEPENDS
  "${core}/expression/*.cxx" "${core}/io/*.cxx" "${core}/mesh/repair.cxx" "${core}/mesh/repairs/*.cxx"
  "${core}/forms/calculus.cxx" "${core}/forms/evolution/dependence.cxx"
  "${core}/forms/typed/balance_law.cxx" "${core}/forms/typed/equation_reader.cxx")
add_executable(fuzz targets.cxx equations.cxx ${readers} "${core}/mesh/renumber.cxx" "${core}/base/context.cxx")
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
if(SUBDIVIGA_LIBFUZZER)
  list(APPEND sanitizers -fsanitize=fuzzer -O1)
else()
  list(APPEND sanitizers -O0)
  target_sources(fuzz PRIVATE mutate.cxx)
  add_test(NAME fuzz.Mutations COMMAND fuzz "${CMAKE_CURRENT_SOURCE_DIR}/seeds" 1500)
  # The leak checker needs ptrace, which many containers forbid.
  set_tests_properties(fuzz.Mutations PROPERTIES LABELS fuzz ENVIRONMENT ASAN_OPTIONS=detect_leaks=0 TIMEOUT 120)
endif()

# As one file, Eigen is compiled once. Highway's file includes itself, so it stays apart.
set_target_properties(fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties("${core}/expression/instructions.cxx" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(fuzz PRIVATE -Wall -Wextra ${sanitizers} -UNDEBUG)
target_compile_definitions(fuzz PRIVATE _GLIBCXX_ASSERTIONS HWY_COMPILE_ONLY_STATIC)
target_include_directories(fuzz PRIVATE "${core}")
target_link_options(fuzz PRIVATE ${sanitizers})
target_link_libraries(fuzz PRIVATE Eigen3::Eigen hwy::hwy)
