# What the library links. This file is installed with it, for find_package(minmove).
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(EXPAT REQUIRED)
pkg_check_modules(MINMOVE_CLP REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(MINMOVE_YAML REQUIRED IMPORTED_TARGET yaml-cpp)
find_library(MINMOVE_CADICAL cadical REQUIRED)
if(NOT TARGET minmove::cadical)
  add_library(minmove::cadical UNKNOWN IMPORTED)
  set_property(TARGET minmove::cadical PROPERTY IMPORTED_LOCATION ${MINMOVE_CADICAL})
endif()

set(minmove_dependencies Threads::Threads ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA EXPAT::EXPAT
    PkgConfig::MINMOVE_CLP PkgConfig::MINMOVE_YAML minmove::cadical)
