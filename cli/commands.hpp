#pragma once

#include "command.hpp"

namespace minmove::cli {

enum ExitStatus { kDone = 0, kInternalError = 1, kBadInput = 2, kNoSolution = 3, kUndecided = 4 };

void add_solve_command(Command& command);
void add_check_command(Command& command);
void add_draw_command(Command& command);
void add_batch_command(Command& command);
void add_info_command(Command& command);
void add_generate_command(Command& command);
void add_methods_command(Command& command);

}  // namespace minmove::cli
