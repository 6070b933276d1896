# Turns each file of the HTML player into a string constant: player.css becomes player_css.
file(GLOB player_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/draw/player/*)
set(constants "")
foreach(file IN LISTS player_files)
  cmake_path(GET file FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  file(READ ${file} content)
  string(APPEND constants
         "inline constexpr std::string_view ${name} = R\"embedded(${content})embedded\";\n")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${player_files})

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/draw/player_files.hpp @ONLY CONTENT [[
#pragma once
#include <string_view>
namespace minmove::drawing {
@constants@}
]])
set_property(SOURCE src/draw/html.cpp PROPERTY INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR})
