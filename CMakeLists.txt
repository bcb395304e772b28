cmake_minimum_required(VERSION 3.25)
project(graphmatch VERSION 0.1.0 DESCRIPTION "Graph matching on Gecode" LANGUAGES CXX)

option(GRAPHMATCH_TESTS "Build the tests" OFF)
option(GRAPHMATCH_PYTHON "Build the Python package into python/ of the build folder" OFF)
option(GRAPHMATCH_WERROR "Treat warnings as errors" OFF)
option(GRAPHMATCH_PRECOMPILE "Use precompiled headers: faster from scratch, but a compiler cache works less well" ON)
set(GRAPHMATCH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(GRAPHMATCH_UNITY)
  message(WARNING "GRAPHMATCH_UNITY has no effect: each file is compiled alone. Remove it with -UGRAPHMATCH_UNITY.")
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# What belongs to an optional module is installed under the module's name instead.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME core)

include(cmake/dependencies.cmake)
include(cmake/sources.cmake)
include(cmake/library.cmake)
include(cmake/command.cmake)

if(GRAPHMATCH_PYTHON)
  include(cmake/python.cmake)
endif()
include(cmake/minizinc.cmake)
include(cmake/modules.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
else()
  set_target_properties(graphmatch_command PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(GRAPHMATCH_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
endif()
