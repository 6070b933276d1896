#include "read_flags.hpp"

namespace minmove::cli {

void add_read_flags(Command& command, ReadOptions& options) {
  command.section("Reading");
  command.option("--format", "NAME", options.format, "The graph file's format, if not as it looks");
  command.option("--length", "NAME", options.length, "The attribute or column that holds lengths");
  command.flag("--unit-lengths", options.unit_lengths, "Give every edge length 1");
  command.flag("--diagonal", options.diagonal, "Give grid cells eight neighbours");
  command.option("--coordinates", "FILE", options.coordinates, "The positions of the vertices");
}

}  // namespace minmove::cli
