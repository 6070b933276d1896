#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "goals/cut/cut_oracle.hpp"
#include "search/search.hpp"

namespace minmove::cut {

/// What every method starts from: the parts, and for each its oracles and a smallest cut.
struct Survey {
  std::vector<Part> parts;
  std::vector<OracleMaker> oracles;  ///< Empty functions for the parts that need no cut.
  std::vector<std::vector<Vertex>> smallest_cuts;
};

/// There is a plan exactly if each part has the pebbles for its smallest cut. Returns nothing if it
/// has told the search why there is none, or if stopped.
std::optional<Survey> survey(const Instance& instance, Search& search, std::string_view method);

}  // namespace minmove::cut
