#include "draw/escape.hpp"

namespace minmove::drawing {
namespace {

/// The size of the UTF-8 sequence that opens `text`, or 0 if it is no character of XML.
std::size_t character_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= ' ' || lead == '\n' ? 1 : 0;
  const std::size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || text.size() < size) return 0;
  char32_t code = lead & (0x7f >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6 | (next & 0x3f);
  }
  const char32_t least = size == 4 ? 0x10000 : size == 3 ? 0x800 : 0x80;
  const bool barred = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
  return code < least || code > 0x10ffff || barred ? 0 : size;
}

/// `replacement` gives the stand-in for an ASCII character, or null to keep it.
std::string escaped(std::string_view text, const char* (*replacement)(char)) {
  std::string out;
  while (!text.empty()) {
    const std::size_t size = character_size(text);
    const char* stand_in = size == 0 ? "\xef\xbf\xbd" : replacement(text[0]);
    out += stand_in != nullptr ? stand_in : text.substr(0, size);
    text.remove_prefix(size == 0 ? 1 : size);
  }
  return out;
}

}  // namespace

std::string markup_text(std::string_view text) {
  return escaped(text, [](char c) -> const char* {
    if (c == '<') return "&lt;";
    if (c == '>') return "&gt;";
    if (c == '&') return "&amp;";
    return c == '"' ? "&quot;" : nullptr;
  });
}

std::string script_string(std::string_view text) {
  const auto replacement = [](char c) -> const char* {
    if (c == '<') return "\\u003c";
    if (c == '\\') return "\\\\";
    if (c == '\n') return "\\n";
    return c == '"' ? "\\\"" : nullptr;
  };
  return '"' + escaped(text, replacement) + '"';
}

}  // namespace minmove::drawing
