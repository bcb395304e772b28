# Everything comes from the system; scripts/packages lists the Debian packages.
find_package(Threads REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_path(GRAPHMATCH_GECODE_INCLUDE_DIR gecode/kernel.hh REQUIRED)
find_path(GRAPHMATCH_EIGEN_INCLUDE_DIR eigen3/Eigen/Eigenvalues REQUIRED)
# Only the header: the library is loaded when it is first needed.
find_path(GRAPHMATCH_CCD_INCLUDE_DIR ccd/ccd.h REQUIRED)

# Appends the shared libraries to a list. The command prefers the ARCHIVES among them in their static form: each shared
# library adds to every start, and most runs last a few milliseconds.
set(graphmatch_archives)
macro(graphmatch_find_libraries list)
  cmake_parse_arguments(wanted "" "" "SHARED;ARCHIVES" ${ARGN})
  foreach(name IN LISTS wanted_SHARED wanted_ARCHIVES)
    find_library(GRAPHMATCH_${name}_LIBRARY ${name} REQUIRED)
    list(APPEND ${list} ${GRAPHMATCH_${name}_LIBRARY})
  endforeach()
  foreach(name IN LISTS wanted_ARCHIVES)
    find_library(GRAPHMATCH_${name}_ARCHIVE lib${name}.a)
    if(GRAPHMATCH_${name}_ARCHIVE)
      list(APPEND graphmatch_archives ${GRAPHMATCH_${name}_ARCHIVE})
    endif()
  endforeach()
endmacro()

# Gecode's driver and Gist are left out because they load Qt.
graphmatch_find_libraries(graphmatch_solver_libraries
  SHARED gecodeint gecodesearch gecodekernel gecodesupport
  ARCHIVES nauty gmp expat utf8proc z bz2 lzma zstd)
graphmatch_find_libraries(graphmatch_retrieval_libraries ARCHIVES sqlite3)
find_library(GRAPHMATCH_PROGRAM_OPTIONS_LIBRARY NAMES libboost_program_options.a boost_program_options REQUIRED)
