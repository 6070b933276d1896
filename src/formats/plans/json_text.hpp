#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace minmove {

/// A JSON string with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);
/// An array of them.
std::string json_strings(std::vector<std::string> texts);

}  // namespace minmove
