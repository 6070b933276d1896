find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(EXPAT REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
pkg_check_modules(MINMOVE_CLP REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(MINMOVE_YAML REQUIRED IMPORTED_TARGET yaml-cpp)
find_library(MINMOVE_CADICAL cadical REQUIRED)

set(minmove_dependencies Threads::Threads ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA EXPAT::EXPAT
    PkgConfig::MINMOVE_CLP PkgConfig::MINMOVE_YAML ${MINMOVE_CADICAL})
