#pragma once

#include <string>
#include <string_view>

#include "formats/input/source.hpp"

namespace minmove::formats {

/// The tokens of Graphviz's DOT language, one at a time.
class DotTokens {
 public:
  explicit DotTokens(Source& source) : source_(source), rest_(source.text()) { advance(); }

  bool at_end() const { return kind_ == Kind::end; }
  bool at_id() const { return kind_ == Kind::word || kind_ == Kind::quoted; }
  /// Whether the token is this sign, or this keyword without quotes.
  bool at(std::string_view text) const { return kind_ != Kind::quoted && same_word(text_, text); }
  bool take(std::string_view text);
  void expect(std::string_view text);
  std::string take_id();

 private:
  enum class Kind { end, sign, word, quoted };

  void advance();
  void read_quoted();
  void read_html();
  [[noreturn]] void fail_expecting(const std::string& what) const;

  Source& source_;
  std::string_view rest_;
  Kind kind_ = Kind::end;
  std::string text_;
};

/// Removes white space and comments from the front.
std::string_view skip_dot_comments(std::string_view text);

}  // namespace minmove::formats
