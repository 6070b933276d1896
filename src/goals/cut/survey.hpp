#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "goals/cut/cut_oracle.hpp"
#include "graph/grid.hpp"
#include "search/search.hpp"

namespace minmove::cut {

/// What every method starts from: the parts, and for each a cut that its pebbles can cover.
struct Survey {
  const Instance* instance = nullptr;
  std::vector<Part> parts;
  std::vector<OracleMaker> oracles;  ///< Empty functions where none has been needed yet.
  std::vector<std::vector<Vertex>> first_cuts;
};

enum class FirstCut : std::uint8_t { smallest, any };

/// There is a plan exactly if each part has the pebbles for its smallest cut. Returns nothing if it
/// has told the search why there is none, or if stopped.
std::optional<Survey> survey(const Instance& instance, Search& search, std::string_view method,
                             FirstCut wanted);

/// Null unless the graph is a grid of four neighbours.
const Grid* floor_of(const Instance& instance);

/// Paths where the part is planar enough, and flows otherwise. Empty if stopped.
OracleMaker oracles_for(const Instance& instance, const Part& part, const StopCheck& stop);

}  // namespace minmove::cut
