#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/parallel.hpp"

namespace minmove {

struct ProgramRun {
  int exit_status = -1;  ///< 127 if the program could not be started, -1 if a signal ended it.
  int signal = 0;
  std::string output;
  std::string errors;
};

/// Runs words[0], looked up on PATH, without a shell. The program is killed once `stop` returns
/// true and, on Linux, when the caller dies. Throws std::system_error if resources run out.
ProgramRun run_program(std::vector<std::string> words, std::string_view input = {},
                       const StopCheck& stop = {});

}  // namespace minmove
