#pragma once

#include "base/random.hpp"
#include "minmove/generate.hpp"

namespace minmove::generation {

/// A connected graph of the options' family. Throws InputError for options that do not fit it.
Graph random_graph(const GenerateOptions& options, Random& random);

}  // namespace minmove::generation
