#pragma once

#include <array>
#include <string_view>

#include "formats/input/eight_bytes.hpp"
#include "formats/tables/rows.hpp"

namespace minmove::formats {

/// A row of two or three cells with single separators and nothing that Rows treats specially.
/// Nearly all rows of a large edge list are such, and this splits them several times faster.
struct SimpleRow {
  std::array<std::string_view, 3> cells;  ///< The third may be empty.
  const char* next_line = nullptr;

  /// Returns false if the text starts with any other row, or is about to end.
  bool split(std::string_view text, char separator) {
    const char* at = text.data();
    const char* const end = at + text.size();
    const char other_separator = separator == kBlanks ? '\t' : separator;
    cells[2] = {};
#pragma GCC unroll 3
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const char* const begin = at;
      for (int taken = 8; taken == 8; at += taken) {
        if (end - at <= 8) return false;
        taken = bytes_before_space_or(separator, eight_bytes_at(at));
      }
      if (at == begin || *begin < '0' || *begin == '{' || *begin == '`') return false;
      cells[i] = {begin, at};
      const char after = *at;
      next_line = ++at;
      if (after == '\n') return i > 0;
      if (after != separator && after != other_separator) return false;
    }
    return false;
  }
};

}  // namespace minmove::formats
