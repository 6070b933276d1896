#pragma once

#include <optional>
#include <string_view>

namespace minmove::formats {

/// What a number, as a spreadsheet may spell it, is under each decimal mark. "1.234,5" has one
/// reading, "1,234" has two that differ, and "12" has two that agree.
struct Readings {
  std::optional<double> with_point;
  std::optional<double> with_comma;

  bool any() const { return with_point || with_comma; }
  bool ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

Readings read_numeral(std::string_view text);

}  // namespace minmove::formats
