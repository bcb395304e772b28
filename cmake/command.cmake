# Each file cli/commands/GROUP/NAME.cpp defines NAME_command(); the list of commands is made from the file names.
graphmatch_list_files(command_list.inc cli/commands/*/*.cpp GRAPHMATCH_COMMAND command " ")

add_executable(graphmatch_command)
graphmatch_add_sources(graphmatch_command cli)
graphmatch_set_flags(graphmatch_command)
graphmatch_precompile(graphmatch_command <iostream> <nlohmann/json.hpp>)
set_target_properties(graphmatch_command PROPERTIES OUTPUT_NAME graphmatch)
# The front end has no hot loops, and its option tables and JSON are slow to optimise.
target_compile_options(graphmatch_command PRIVATE $<$<CONFIG:Release>:-O1>)
include(${CMAKE_CURRENT_LIST_DIR}/nauty.cmake)
target_link_libraries(graphmatch_command PRIVATE ${graphmatch_parts} ${graphmatch_archives}
  ${GRAPHMATCH_PROGRAM_OPTIONS_LIBRARY} nlohmann_json::nlohmann_json Boost::headers)
target_link_options(graphmatch_command PRIVATE LINKER:--as-needed LINKER:--gc-sections)

# Packed relocations spare a short run some page faults. Some linkers refuse them, and some make a program that the
# loader refuses.
include(CheckSourceRuns)
if(NOT CMAKE_CROSSCOMPILING)
  block()
    set(CMAKE_REQUIRED_LINK_OPTIONS LINKER:--fatal-warnings,-z,pack-relative-relocs)
    check_source_runs(CXX "int main() {}" GRAPHMATCH_CAN_PACK_RELOCATIONS)
  endblock()
endif()
if(GRAPHMATCH_CAN_PACK_RELOCATIONS)
  target_link_options(graphmatch_command PRIVATE LINKER:-z,pack-relative-relocs)
endif()
