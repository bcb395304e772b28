# Each install component is a Debian package: core is graphmatch, and an optional module NAME is graphmatch-NAME.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_PACKAGE_CONTACT "The graphmatch developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_CORE_PACKAGE_NAME graphmatch)
set(CPACK_DEBIAN_CORE_DESCRIPTION "Isomorphism, subgraphs, similarity, edit distance and search in collections.")
# What a binary links is found from the binary. This adds what users of the library link, and what is opened on need.
set(CPACK_DEBIAN_CORE_PACKAGE_DEPENDS "libgecode-dev, libnauty2-dev, libgmp-dev, libexpat1-dev, libutf8proc-dev, \
zlib1g-dev, libbz2-dev, liblzma-dev, libzstd-dev, libsqlite3-dev, libccd2, libcgraph6")
set(CPACK_DEBIAN_CORE_PACKAGE_RECOMMENDS graphviz)

set(purpose_of_minizinc "constraints in MiniZinc, and graphmatch as a solver for MiniZinc")
set(purpose_of_molecules "molecules, through RDKit")
set(purpose_of_solids "CAD files, through Open CASCADE")
set(purpose_of_meshes "triangle meshes, through Assimp")
get_property(optional_components TARGET graphmatch_modules PROPERTY NAMES)
if(GRAPHMATCH_MINIZINC)
  list(APPEND optional_components minizinc)
endif()
foreach(name IN LISTS optional_components)
  string(TOUPPER CPACK_DEBIAN_${name} setting)
  set(${setting}_DESCRIPTION "The optional module ${name}: ${purpose_of_${name}}.")
  # A module refuses to be loaded by another version.
  set(${setting}_PACKAGE_DEPENDS "graphmatch (= ${PROJECT_VERSION})")
endforeach()
string(APPEND CPACK_DEBIAN_MINIZINC_PACKAGE_DEPENDS ", minizinc")
list(TRANSFORM optional_components PREPEND graphmatch-)
list(JOIN optional_components ", " CPACK_DEBIAN_CORE_PACKAGE_SUGGESTS)

include(CPack)
