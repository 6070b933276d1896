cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(MINMOVE_SOURCE)
  add_subdirectory(${MINMOVE_SOURCE} minmove EXCLUDE_FROM_ALL)
else()
  find_package(minmove 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE minmove::minmove)
