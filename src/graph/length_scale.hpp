#pragma once

#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace minmove {

/// One tick is step / divisor of the user's units; the divisor is a power of ten.
struct LengthScale {
  double step = 1;
  double divisor = 1;

  double to_units(Length ticks) const { return static_cast<double>(ticks) * step / divisor; }
  /// The most ticks that fit in `units`, at most kInfinite - 1.
  Length ticks_within(double units) const;
};

struct ScaledLengths {
  LengthScale scale;
  std::vector<Length> ticks;
  bool rounded = false;
};

/// Finds the coarsest tick that keeps decimal lengths exact, so equal lengths become 1. Lengths
/// with endless decimals are cut to within one part in ten million each. Throws InputError if
/// 64 bits cannot hold them to one part in a million.
ScaledLengths scale_lengths(std::span<const double> lengths);

}  // namespace minmove
