# The command links a copy of nauty's archive in which some calls of the C library go to
# propagators/symmetry/nauty_guard.cpp instead. Without objcopy it links the shared library, which is redirected at
# run time.
list(REMOVE_ITEM graphmatch_archives ${GRAPHMATCH_nauty_ARCHIVE})
if(GRAPHMATCH_nauty_ARCHIVE AND CMAKE_OBJCOPY)
  set(guarded_nauty ${PROJECT_BINARY_DIR}/libguarded_nauty.a)
  set(renamings malloc calloc realloc free memcpy exit)
  list(TRANSFORM renamings REPLACE ".+" "--redefine-sym=\\0=graphmatch_nauty_\\0")
  add_custom_command(OUTPUT ${guarded_nauty} DEPENDS ${GRAPHMATCH_nauty_ARCHIVE}
    COMMAND ${CMAKE_OBJCOPY} ${renamings} ${GRAPHMATCH_nauty_ARCHIVE} ${guarded_nauty})
  target_sources(graphmatch_command PRIVATE ${guarded_nauty})
  list(PREPEND graphmatch_archives ${guarded_nauty})
endif()
