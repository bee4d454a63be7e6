# What the build does differently for each version of ParaView, Qt and Eigen. The installed package includes this too.
# The differences in C++ are in Filters/Bridge/versions.h, Plugin/Widgets/pqSubdivVersions.h and Filters/Core/base/types.h.

# Neither Eigen 3.4 nor 5 accepts a range of versions that both meet.
macro(subdiviga_find_eigen)
  find_package(Eigen3 REQUIRED NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "SubdivIGA needs Eigen 3.4 or later, and found ${Eigen3_VERSION}.")
  endif()
endmacro()

# Debian renames the Python modules of ParaView 5.13 and 6, whose CMake package then stops because it misses them.
# The package skips a file whose targets exist already, and nothing links to these. Call this before finding ParaView.
function(subdiviga_skip_renamed_python_modules)
  set(folder "${ParaView_DIR}")
  if(NOT folder)
    # No ParaView has this version, so the search lists the packages without loading one.
    find_package(ParaView 999 QUIET)
    list(POP_FRONT ParaView_CONSIDERED_CONFIGS config)
    get_filename_component(folder "${config}" DIRECTORY)
  endif()
  if(NOT folder MATCHES "^(/usr)?/lib/[^/]+/cmake/paraview-(5\\.13|6\\.[0-9]+)/?$")
    return()
  endif()
  file(GLOB files "${folder}/ParaViewPython*-targets.cmake" "${folder}/vtk/VTKPython-targets.cmake")
  foreach(file IN LISTS files)
    file(STRINGS "${file}" lines REGEX "^add_library")
    list(TRANSFORM lines REPLACE "^add_library\\(([^ ]+) .*" "\\1" OUTPUT_VARIABLE targets)
    foreach(target IN LISTS targets)
      if(NOT TARGET ${target})
        add_library(${target} INTERFACE IMPORTED)
      endif()
    endforeach()
  endforeach()
endfunction()

# Finds the Qt that ParaView uses. `x11_target` is set to the library that has QX11Info.
macro(subdiviga_find_qt x11_target)
  if(PARAVIEW_QT_MAJOR_VERSION EQUAL 6)
    find_package(Qt6 REQUIRED COMPONENTS Widgets)
    if(NOT TARGET Qt6::GuiPrivate)
      set(QT_NO_PRIVATE_MODULE_WARNING ON)
      find_package(Qt6 REQUIRED COMPONENTS GuiPrivate)
    endif()
    set(${x11_target} Qt6::GuiPrivate)
  else()
    find_package(Qt5 REQUIRED COMPONENTS Widgets X11Extras)
    set(${x11_target} Qt5::X11Extras)
  endif()
endmacro()

# ParaView 5.13 refuses to make a plugin's help under Qt 6, which has no xmlpatterns. But that of Qt 5 serves, so this
# defines ParaView's functions for plugins again, without the refusal.
function(subdiviga_allow_help_under_qt6)
  find_program(qt_xmlpatterns_executable NAMES xmlpatterns-qt5 xmlpatterns)
  if(qt_xmlpatterns_executable AND PARAVIEW_QT_MAJOR_VERSION EQUAL 6 AND ParaView_VERSION VERSION_LESS 6)
    file(READ "${ParaView_DIR}/ParaViewPlugin.cmake" code)
    string(REPLACE [[PARAVIEW_QT_MAJOR_VERSION VERSION_GREATER "5"]] FALSE code "${code}")
    cmake_language(EVAL CODE "${code}")
  endif()
endfunction()
