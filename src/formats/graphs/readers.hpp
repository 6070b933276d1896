#pragma once

#include "formats/graphs/draft.hpp"

// One reader for each graph format. Each fills the draft from the draft's source.
namespace minmove::formats {

void read_dimacs(Draft& draft);
void read_edge_table(Draft& draft);
void read_graphml(Draft& draft);
void read_movingai(Draft& draft);

}  // namespace minmove::formats
