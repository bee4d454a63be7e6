add_executable(preconditioners EXCLUDE_FROM_ALL preconditioners.cxx)
target_compile_options(preconditioners PRIVATE -Wall -Wextra)
target_link_libraries(preconditioners PRIVATE SubdivIGA::Distributed)
