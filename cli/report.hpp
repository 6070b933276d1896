#pragma once

#include <string>

#include "minmove/problem.hpp"
#include "minmove/result.hpp"

namespace minmove::cli {

/// The result for people: a summary and a table of the pebbles that move.
std::string readable(const Problem& problem, const Result& result, bool paths);

/// One line on standard error that a long search keeps up to date, if that is a terminal.
class LiveLine {
 public:
  LiveLine();
  LiveLine(const LiveLine&) = delete;
  LiveLine& operator=(const LiveLine&) = delete;
  ~LiveLine();

  void show(const Progress& progress);

 private:
  bool on_terminal_;
  bool shown_ = false;
  double next_ = 0.5;
};

}  // namespace minmove::cli
