#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "base/text.hpp"
#include "minmove/types.hpp"

namespace minmove::formats {

inline constexpr std::string_view kLongitudeNames = "lon lng long longitude";
inline constexpr std::string_view kLatitudeNames = "lat latitude";

/// Longitudes may also run from 0 to 360.
inline bool is_on_globe(Point point) {
  return point.x >= -180 && point.x <= 360 && std::abs(point.y) <= 90;
}

inline std::string off_globe_cause(Point point) {
  return concat("longitude ", point.x, " and latitude ", point.y, " are not on the globe",
                is_on_globe({point.y, point.x}) ? " (they look swapped)" : "");
}

}  // namespace minmove::formats
