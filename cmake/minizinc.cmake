# All that needs Gecode's FlatZinc interpreter is kept in one folder: the module behind --constraints FILE.mzn, the
# solver for MiniZinc, and their libraries. The command links none of it.
option(GRAPHMATCH_MINIZINC "Build the MiniZinc module and solver" ${PROJECT_IS_TOP_LEVEL})
if(NOT GRAPHMATCH_MINIZINC)
  return()
endif()

set(minizinc_build_dir ${PROJECT_BINARY_DIR}/minizinc)
graphmatch_find_libraries(flatzinc_libraries SHARED gecodeflatzinc gecodedriver gecodeminimodel gecodeset gecodefloat)

add_library(graphmatch_flatzinc OBJECT)
add_library(graphmatch_minizinc_module MODULE)
add_executable(graphmatch_minizinc_solver)
graphmatch_add_sources(graphmatch_flatzinc minizinc/flatzinc)
graphmatch_add_sources(graphmatch_minizinc_module minizinc/module)
graphmatch_add_sources(graphmatch_minizinc_solver minizinc/solver)
foreach(target IN ITEMS graphmatch_flatzinc graphmatch_minizinc_module graphmatch_minizinc_solver)
  graphmatch_set_flags(${target})
  # There is no hot loop here, and Gecode's headers are slow to optimise.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_libraries(${target} PRIVATE graphmatch_solver ${flatzinc_libraries})
endforeach()
foreach(target IN ITEMS graphmatch_minizinc_module graphmatch_minizinc_solver)
  target_link_libraries(${target} PRIVATE graphmatch_flatzinc)
  target_link_options(${target} PRIVATE LINKER:--as-needed LINKER:--gc-sections)
endforeach()
set_target_properties(graphmatch_flatzinc PROPERTIES POSITION_INDEPENDENT_CODE ON)
set_target_properties(graphmatch_minizinc_module PROPERTIES
  PREFIX "" OUTPUT_NAME constraints LIBRARY_OUTPUT_DIRECTORY ${minizinc_build_dir})
set_source_files_properties(${PROJECT_SOURCE_DIR}/minizinc/module/module.cpp PROPERTIES
  COMPILE_DEFINITIONS GRAPHMATCH_VERSION="${PROJECT_VERSION}")
target_link_options(graphmatch_minizinc_module PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(graphmatch_minizinc_solver PROPERTIES
  OUTPUT_NAME fzn-graphmatch RUNTIME_OUTPUT_DIRECTORY ${minizinc_build_dir})
add_custom_target(graphmatch_minizinc DEPENDS graphmatch_minizinc_module graphmatch_minizinc_solver)

file(GLOB minizinc_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/minizinc/*/*.mzn)
foreach(minizinc_file IN LISTS minizinc_files)
  configure_file(${minizinc_file} ${minizinc_file} COPYONLY)
endforeach()

if(GRAPHMATCH_PYTHON)
  add_dependencies(graphmatch_python graphmatch_minizinc_module)
  file(CREATE_LINK ${minizinc_build_dir} ${PROJECT_BINARY_DIR}/python/graphmatch/minizinc SYMBOLIC)
endif()

# Paths in a solver's configuration are relative to it, so an installed tree can be moved.
set(solver_folder .)
configure_file(minizinc/graphmatch.msc.in minizinc/graphmatch.msc @ONLY)
if(PROJECT_IS_TOP_LEVEL)
  include(GNUInstallDirs)
  # search/conditions/minizinc_module.cpp looks here.
  set(minizinc_install_dir lib/graphmatch/minizinc)
  file(RELATIVE_PATH solver_folder ${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers
    ${CMAKE_INSTALL_PREFIX}/${minizinc_install_dir})
  configure_file(minizinc/graphmatch.msc.in installed/graphmatch.msc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/installed/graphmatch.msc DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc/solvers
    COMPONENT minizinc)
  set(beside_the_module DESTINATION ${minizinc_install_dir} COMPONENT minizinc)
  install(TARGETS graphmatch_minizinc_module graphmatch_minizinc_solver ${beside_the_module})
  install(FILES ${minizinc_build_dir}/graphmatch.msc ${beside_the_module})
  install(DIRECTORY minizinc/library minizinc/native ${beside_the_module})
endif()
