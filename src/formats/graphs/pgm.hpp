#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace minmove::formats {

struct GreyImage {
  int width = 0;
  int height = 0;
  int white = 255;                    ///< The greatest value.
  std::vector<std::uint16_t> pixels;  ///< Row by row from the top.
};

/// Reads a binary (P5) or plain (P2) PGM image.
GreyImage parse_pgm(const std::string& name, std::string_view bytes);

}  // namespace minmove::formats
