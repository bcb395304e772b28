# Optional modules. Each is a file of cmake/modules/, which finds its libraries and, if they are there, calls
# graphmatch_add_module. The command links none of them.
option(GRAPHMATCH_MODULES "Build each optional module whose libraries are installed" ${PROJECT_IS_TOP_LEVEL})
add_custom_target(graphmatch_modules)

# Builds a folder into modules/NAME.so, as the target graphmatch_NAME, which is installed with the given module.
function(graphmatch_add_module_library module name folder)
  set(target graphmatch_${name})
  add_library(${target} MODULE)
  graphmatch_add_sources(${target} ${folder})
  graphmatch_set_flags(${target})
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name} CXX_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/modules)
  # The work is done in the libraries, whose headers are slow to optimise.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_definitions(${target} PRIVATE GRAPHMATCH_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE graphmatch_applications ${ARGN})
  target_link_options(${target} PRIVATE LINKER:--as-needed LINKER:--gc-sections LINKER:--exclude-libs,ALL)
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS ${target} DESTINATION lib/graphmatch/modules COMPONENT ${module})
  endif()
endfunction()

# Builds applications/NAME/module/ into modules/NAME.so, as the target graphmatch_NAME, linked with the other arguments.
function(graphmatch_add_module name)
  graphmatch_add_module_library(${name} ${name} applications/${name}/module ${ARGN})
  add_dependencies(graphmatch_modules graphmatch_${name})
  set_property(TARGET graphmatch_modules APPEND PROPERTY NAMES ${name})
endfunction()

if(GRAPHMATCH_MODULES)
  file(GLOB module_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/modules/*.cmake)
  foreach(module_file IN LISTS module_files)
    include(${module_file})
  endforeach()
endif()

if(GRAPHMATCH_PYTHON)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/modules)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/modules ${PROJECT_BINARY_DIR}/python/graphmatch/modules SYMBOLIC)
endif()
