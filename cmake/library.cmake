# Makes the static library graphmatch::NAME from the given folders.
function(graphmatch_add_library name)
  set(target graphmatch_${name})
  add_library(${target} STATIC)
  add_library(graphmatch::${name} ALIAS ${target})
  graphmatch_add_sources(${target} ${ARGN})
  graphmatch_set_flags(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_link_libraries(${target} PRIVATE
    $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Boost::headers>)
endfunction()

# Each file search/strategies/NAME.cpp defines NAME_strategy(); the list of these strategies is made from the file names.
graphmatch_list_files(strategy_list.inc search/strategies/*.cpp GRAPHMATCH_STRATEGY strategy -)

graphmatch_add_library(solver ${graphmatch_solver_layers})
graphmatch_precompile(graphmatch_solver <gecode/kernel.hh>)
target_include_directories(graphmatch_solver PUBLIC $<BUILD_INTERFACE:${graphmatch_include_dir}>)
target_include_directories(graphmatch_solver SYSTEM PUBLIC ${GRAPHMATCH_GECODE_INCLUDE_DIR})
target_link_libraries(graphmatch_solver PUBLIC ${graphmatch_solver_libraries} Threads::Threads ${CMAKE_DL_LIBS})
set_source_files_properties(${PROJECT_SOURCE_DIR}/support/version.cpp PROPERTIES
  COMPILE_DEFINITIONS GRAPHMATCH_VERSION="${PROJECT_VERSION}")

foreach(name IN ITEMS applications retrieval bench)
  graphmatch_add_library(${name} ${name})
  graphmatch_precompile(graphmatch_${name})
  target_link_libraries(graphmatch_${name} PUBLIC graphmatch_solver)
endforeach()
target_include_directories(graphmatch_applications SYSTEM PRIVATE ${GRAPHMATCH_CCD_INCLUDE_DIR})
target_link_libraries(graphmatch_retrieval PUBLIC graphmatch_applications ${graphmatch_retrieval_libraries})
target_link_libraries(graphmatch_bench PUBLIC graphmatch_applications)

# All four, each before those that it needs.
set(graphmatch_parts graphmatch_bench graphmatch_retrieval graphmatch_applications graphmatch_solver)
add_library(graphmatch INTERFACE)
add_library(graphmatch::graphmatch ALIAS graphmatch)
target_link_libraries(graphmatch INTERFACE ${graphmatch_parts})
