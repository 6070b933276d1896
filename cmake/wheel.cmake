# The wheel holds the extension, the command, and each shared library that they need beyond the
# C and C++ runtimes and zlib. Unlike a RUNPATH, an RPATH also serves the needs of those libraries.
target_link_options(_core PRIVATE LINKER:--disable-new-dtags)
set_target_properties(_core PROPERTIES INSTALL_RPATH "$ORIGIN/libraries")
if(NOT MINMOVE_ARCHIVES_LINK)
  set(site lib/python${Python_VERSION_MAJOR}.${Python_VERSION_MINOR}/site-packages)
  target_link_options(minmove PRIVATE LINKER:--disable-new-dtags)
  set_target_properties(minmove PROPERTIES INSTALL_RPATH "$ORIGIN/../${site}/minmove/libraries")
endif()

install(TARGETS minmove DESTINATION ${SKBUILD_SCRIPTS_DIR})
install(TARGETS _core DESTINATION minmove)
# A wheel holds no symbolic links, so each library is copied once, under the name it is asked by.
install(CODE [[
  file(GET_RUNTIME_DEPENDENCIES MODULES $<TARGET_FILE:_core> RESOLVED_DEPENDENCIES_VAR libraries
       PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|z|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
  foreach(library IN LISTS libraries)
    cmake_path(GET library FILENAME name)
    file(REAL_PATH ${library} library)
    file(INSTALL ${library} DESTINATION ${CMAKE_INSTALL_PREFIX}/minmove/libraries RENAME ${name})
  endforeach()
]])
