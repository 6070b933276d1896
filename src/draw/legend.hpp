#pragma once

#include <string>
#include <vector>

#include "draw/scene.hpp"

namespace minmove::drawing {

inline constexpr double kSwatchSize = 20;

struct LegendEntry {
  std::string swatch;  ///< SVG that fills the square from the origin to kSwatchSize.
  std::string words;
};

std::vector<LegendEntry> legend_of(const Scene& scene);

}  // namespace minmove::drawing
