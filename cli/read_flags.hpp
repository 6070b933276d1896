#pragma once

#include "command.hpp"
#include "minmove/read.hpp"

namespace minmove::cli {

void add_read_flags(Command& command, ReadOptions& options);

}  // namespace minmove::cli
