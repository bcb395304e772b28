find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED)

set(package_dir ${PROJECT_BINARY_DIR}/python/graphmatch)
Python_add_library(graphmatch_python MODULE WITH_SOABI)
graphmatch_add_sources(graphmatch_python python/core)
graphmatch_set_flags(graphmatch_python)
graphmatch_precompile(graphmatch_python <pybind11/pybind11.h> <pybind11/stl.h>)
set_target_properties(graphmatch_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package_dir} CXX_VISIBILITY_PRESET hidden)
target_compile_options(graphmatch_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(graphmatch_python PRIVATE graphmatch pybind11::headers)
target_link_options(graphmatch_python PRIVATE LINKER:--as-needed LINKER:--gc-sections LINKER:--exclude-libs,ALL)

file(MAKE_DIRECTORY ${package_dir})
file(GLOB package_files CONFIGURE_DEPENDS python/graphmatch/*.py python/graphmatch/*.pyi python/graphmatch/py.typed)
foreach(package_file IN LISTS package_files)
  configure_file(${package_file} ${package_dir}/ COPYONLY)
endforeach()
