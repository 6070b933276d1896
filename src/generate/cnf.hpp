#pragma once

#include "formats/input/source.hpp"
#include "minmove/generate.hpp"

namespace minmove::generation {

/// Reads DIMACS CNF: "p cnf VARIABLES CLAUSES", then clauses that each end with 0.
Formula parse_cnf(formats::Source& source);

}  // namespace minmove::generation
