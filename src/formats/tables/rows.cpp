#include "formats/tables/rows.hpp"

#include <algorithm>

#include "formats/input/limits.hpp"

namespace minmove::formats {

namespace {

[[noreturn]] void fail_too_wide(const Source& source) {
  source.fail("the row has more cells than the limit of ", kMostColumns);
}

}  // namespace

bool Rows::next() {
  const char* const end = rest_.data() + rest_.size();
  while (!rest_.empty()) {
    const char* start = line_start_ = rest_.data();
    source_.mark(start);
    cells_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    while (start != end && is_blank(*start) && (separator_ != '\t' || *start == ' ')) ++start;
    if (start != end && (*start == '#' || *start == '%' || *start == '`') && is_comment(start)) {
      rest_ = {start, end};
      take_line(rest_);
      continue;
    }
    if (separator_ == kBlanks) {
      split_at_blanks(start, end);
    } else {
      split_at_separator(start, end);
    }
    if (!cells_.empty()) return true;
  }
  return false;
}

bool Rows::is_comment(const char* start) {
  std::string_view rest(start, rest_.data() + rest_.size());
  const std::string_view text = take_line(rest);
  if (text[0] == '`') return text.starts_with("```");  // The fence of text copied from Markdown.
  if (text.size() == 1 || is_blank(text[1]) || text[1] == text[0] || !is_no_comment) return true;
  Rows row(source_, text, separator_, true);
  row.line_start_ = start;
  if (separator_ == kBlanks) {
    row.split_at_blanks(start, start + text.size());
  } else {
    row.split_at_separator(start, start + text.size());
  }
  const bool comment = !is_no_comment(row);
  source_.mark(start);
  return comment;
}

inline void Rows::add_cell(std::string_view cell) {
  if (cells_.size() < kMostColumns) {
    cells_.emplace_back(cell.data(), cell.size());
  } else if (!probing_) {
    fail_too_wide(source_);
  }
}

void Rows::split_at_blanks(const char* at, const char* end) {
  while (at != end && *at != '\n') {
    if (is_blank(*at)) {
      ++at;
      continue;
    }
    if (*at < '0' || *at == '{') {
      if (const char* const after = take_special_word(at, end)) {
        at = after;
        continue;
      }
    }
    const char* const begin = at;
    while (at != end && (*at > ' ' || !is_space(*at))) ++at;
    add_cell({begin, at});
  }
  rest_ = {at == end ? end : at + 1, end};
}

/// Returns where a comment, a quoted cell or a bracketed one ends, or null if none starts here.
const char* Rows::take_special_word(const char* at, const char* end) {
  if (*at != '"' && *at != '#' && *at != '(' && *at != '{') return nullptr;
  std::string_view rest(at, std::min<std::size_t>(end - at, 2 * kMostNameBytes));
  const std::string_view text = take_line(rest);
  if (*at == '"') return take_quoted(at, at + text.size());
  if (*at == '#') {
    const std::string_view word = first_word(text);
    const bool comment = word.size() == 1 || (size() >= 2 && !is_spreadsheet_error(word));
    return comment ? std::find(at, end, '\n') : nullptr;
  }
  const std::size_t close = *at == '(' ? text.find(')') : size() == 2 ? text.rfind('}') : text.npos;
  if (close == text.npos || (close + 1 < text.size() && !is_blank(text[close + 1]))) return nullptr;
  if (*at == '(' && text.find(',') > close) return nullptr;  // Only a tuple holds blanks.
  add_cell(text.substr(0, close + 1));
  return at + close + 1;
}

void Rows::split_at_separator(const char* at, const char* end) {
  while (true) {
    while (at != end && is_blank(*at) && *at != separator_) ++at;
    const char* const after_quotes = at != end && *at == '"' ? take_quoted(at, end) : nullptr;
    const char* const begin = at;
    if (after_quotes != nullptr) at = after_quotes;
    while (at != end && *at != separator_ && *at != '\n') ++at;
    if (after_quotes == nullptr) add_cell(trim({begin, at}));
    if (at == end || *at++ == '\n') break;
  }
  rest_ = {at, end};
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
}

/// Returns the place after the closing quote, or null if the quotes are a part of a longer cell.
const char* Rows::take_quoted(const char* at, const char* end) {
  const char* close = std::find(at + 1, end, '"');
  bool escapes = false;
  for (; end - close > 1 && close[1] == '"'; escapes = true) close = std::find(close + 2, end, '"');
  const char* after = close == end ? end : close + 1;
  const bool blank_follows = after != end && is_blank(*after);
  while (after != end && is_blank(*after) && *after != separator_) ++after;
  const bool whole_cell = close != end && (after == end || *after == '\n' || *after == separator_ ||
                                           (separator_ == kBlanks && blank_follows));
  if (!whole_cell) {
    if (!probing_ && (close == end || std::find(at, close, '\n') != close)) {
      source_.fail("a quote is not closed");
    }
    return nullptr;
  }
  std::string_view cell(at + 1, close);
  if (escapes) {
    std::string& plain = unescaped_.emplace_back();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) plain += cell[i];
    cell = plain;
  }
  add_cell(trim(cell));
  return after;
}

bool is_spreadsheet_error(std::string_view cell) {
  return cell.starts_with('#') && is_one_of(cell, "#N/A #DIV/0! #NAME? #NULL! #NUM! #REF! #VALUE!");
}

}  // namespace minmove::formats
