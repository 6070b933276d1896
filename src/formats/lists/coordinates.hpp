#pragma once

#include "formats/input/source.hpp"

namespace minmove::formats {

/// The graph with the positions of a table or of a DIMACS .co file, and with the file's notes.
Graph with_coordinates(const Graph& graph, Source& source);

}  // namespace minmove::formats
