find_package(GTest REQUIRED)
include(GoogleTest)

set(test_folders ${graphmatch_layers} cli common)
list(TRANSFORM test_folders PREPEND tests/)

add_executable(graphmatch_tests)
graphmatch_add_sources(graphmatch_tests ${test_folders})
graphmatch_set_flags(graphmatch_tests)
graphmatch_precompile(graphmatch_tests <gmock/gmock.h> <gtest/gtest.h>)
# Assertion macros are slow to optimise, and the work under test is in the library.
target_compile_options(graphmatch_tests PRIVATE -O0)
set_source_files_properties(${PROJECT_SOURCE_DIR}/tests/common/files.cpp PROPERTIES
  COMPILE_DEFINITIONS GRAPHMATCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(graphmatch_tests PRIVATE graphmatch GTest::gmock GTest::gtest_main nlohmann_json::nlohmann_json)
add_dependencies(graphmatch_tests graphmatch_command)
gtest_discover_tests(graphmatch_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

if(GRAPHMATCH_PYTHON)
  list(TRANSFORM graphmatch_parts REPLACE .+ $<TARGET_FILE:\\0> OUTPUT_VARIABLE libraries)
  list(APPEND libraries ${graphmatch_retrieval_libraries} ${graphmatch_solver_libraries})
  list(JOIN libraries : libraries)
  set(environment GRAPHMATCH_BUILD=${PROJECT_BINARY_DIR} GRAPHMATCH_LIBRARIES=${libraries}
    PYTHONPATH=${PROJECT_BINARY_DIR}/python PYTHONDONTWRITEBYTECODE=1)
  set(pytest_folders python docs release packaging)
  if(GRAPHMATCH_MINIZINC)
    list(APPEND pytest_folders minizinc)
  endif()
  get_property(modules TARGET graphmatch_modules PROPERTY NAMES)
  list(TRANSFORM modules PREPEND modules/)
  foreach(folder IN LISTS pytest_folders modules)
    add_test(NAME ${folder} COMMAND Python::Interpreter -m pytest -q -p no:cacheprovider tests/${folder}
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${folder} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1800)
  endforeach()
  set_tests_properties(packaging PROPERTIES RUN_SERIAL ON)
endif()
