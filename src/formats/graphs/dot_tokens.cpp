#include "formats/graphs/dot_tokens.hpp"

namespace minmove::formats {
namespace {

bool is_dot_word_part(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace

std::string_view skip_dot_comments(std::string_view text) {
  while (!text.empty()) {
    if (is_space(text[0])) {
      text.remove_prefix(1);
    } else if (text[0] == '#' || text.starts_with("//")) {
      take_line(text);
    } else if (text.starts_with("/*")) {
      const std::size_t close = text.find("*/", 2);
      text.remove_prefix(close == std::string::npos ? text.size() : close + 2);
    } else {
      break;
    }
  }
  return text;
}

bool DotTokens::take(std::string_view text) {
  if (!at(text)) return false;
  advance();
  return true;
}

void DotTokens::expect(std::string_view text) {
  if (!take(text)) fail_expecting(shown(text));
}

std::string DotTokens::take_id() {
  if (!at_id()) fail_expecting("a name");
  std::string id = std::move(text_);
  advance();
  while (take("+")) {
    if (kind_ != Kind::quoted) fail_expecting("a quoted string");
    id += text_;
    advance();
  }
  return id;
}

void DotTokens::advance() {
  rest_ = skip_dot_comments(rest_);
  source_.mark(rest_.data());
  text_.clear();
  kind_ = rest_.empty() ? Kind::end : Kind::quoted;
  if (rest_.empty()) return;
  if (rest_[0] == '"') return read_quoted();
  if (rest_[0] == '<') return read_html();
  const bool negative =
      rest_.size() > 1 && rest_[0] == '-' && (is_digit(rest_[1]) || rest_[1] == '.');
  kind_ = negative || is_dot_word_part(rest_[0]) ? Kind::word : Kind::sign;
  std::size_t size = rest_.starts_with("--") || rest_.starts_with("->") ? 2 : 1;
  while (kind_ == Kind::word && size < rest_.size() && is_dot_word_part(rest_[size])) ++size;
  text_ = rest_.substr(0, size);
  rest_.remove_prefix(size);
}

void DotTokens::read_quoted() {
  for (std::size_t at = 1; at < rest_.size(); ++at) {
    if (rest_[at] == '"') return rest_.remove_prefix(at + 1);
    if (rest_[at] == '\\' && at + 1 < rest_.size()) {
      if (rest_[++at] == '\n') continue;
      if (rest_[at] != '"') text_ += '\\';
    }
    text_ += rest_[at];
  }
  source_.fail("a quote is not closed");
}

void DotTokens::read_html() {
  for (std::size_t at = 0, depth = 0; at < rest_.size(); ++at) {
    if (rest_[at] == '<') ++depth;
    if (rest_[at] == '>' && --depth == 0) {
      text_ = rest_.substr(1, at - 1);
      return rest_.remove_prefix(at + 1);
    }
  }
  source_.fail("a '<' is not closed");
}

void DotTokens::fail_expecting(const std::string& what) const {
  if (at_end()) source_.fail("the DOT text ends early; is the file cut short?");
  source_.fail("expected ", what, ", not ", shown(text_));
}

}  // namespace minmove::formats
