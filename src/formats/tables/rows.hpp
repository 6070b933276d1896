#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/input/source.hpp"

namespace minmove::formats {

/// As a separator: any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

/// Splits text into rows of trimmed cells, with the quotes of RFC 4180. Rows without content, lines
/// that start with '#' or '%', and empty cells at the end of a row are left out.
///
/// Between blanks, "(0, 1)" and a closing "{...}" are one cell each, and a '#' opens a comment if
/// it stands alone or comes after two cells.
class Rows {
 public:
  /// `text` is a part of the source that ends where a line does. With `probing`, the separator is a
  /// guess, so a row that is wrong for it is no error.
  Rows(Source& source, std::string_view text, char separator, bool probing = false)
      : source_(source), rest_(text), separator_(separator), probing_(probing) {}

  /// Is asked about each row such as "#a b", which may be a comment or begin with a name.
  std::function<bool(const Rows&)> is_no_comment;

  /// Moves to the next row and marks it.
  bool next();

  /// Passes over the text before `line`, which starts a line of rest().
  void skip_to(const char* line) { rest_ = {line, rest_.data() + rest_.size()}; }

  std::size_t size() const { return cells_.size(); }
  /// Empty past the end of the row.
  std::string_view operator[](std::size_t i) const { return i < size() ? cells_[i] : ""; }
  const std::vector<std::string_view>& cells() const { return cells_; }
  std::string_view line() const { return trim({line_start_, rest_.data()}); }
  std::string_view rest() const { return rest_; }
  char separator() const { return separator_; }
  Source& source() const { return source_; }

 private:
  bool is_comment(const char* start);
  void split_at_blanks(const char* at, const char* end);
  const char* take_special_word(const char* at, const char* end);
  void split_at_separator(const char* at, const char* end);
  const char* take_quoted(const char* at, const char* end);
  void add_cell(std::string_view cell);

  Source& source_;
  std::string_view rest_;
  char separator_;
  bool probing_;
  const char* line_start_ = nullptr;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

/// "#N/A", "#DIV/0!" and their like.
bool is_spreadsheet_error(std::string_view cell);

}  // namespace minmove::formats
