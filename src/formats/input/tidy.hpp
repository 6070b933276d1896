#pragma once

#include <string>
#include <string_view>

namespace minmove::formats {

/// Makes names that look the same be the same: joins letters with the accents that macOS stores
/// apart, makes no-break spaces plain, and drops characters without width.
std::string tidy(std::string_view text);

}  // namespace minmove::formats
