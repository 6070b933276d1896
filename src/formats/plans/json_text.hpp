#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace minmove {

/// A JSON string with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);
/// An array of them.
std::string json_strings(std::vector<std::string> texts);

/// `text_of` gives an item's JSON, and is called for them in order.
template <class Items, class Text>
std::string json_array(const Items& items, Text text_of) {
  std::string out = "[";
  for (const auto& item : items) {
    if (out.size() > 1) out += ", ";
    out += text_of(item);
  }
  out += ']';
  return out;
}

}  // namespace minmove
