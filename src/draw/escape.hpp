#pragma once

#include <string>
#include <string_view>

namespace minmove::drawing {

/// Any bytes as the text of an XML or HTML element or attribute. What XML cannot hold (control
/// characters, broken UTF-8) becomes U+FFFD.
std::string markup_text(std::string_view text);

/// Any bytes as a JSON string that is safe inside a script element.
std::string script_string(std::string_view text);

}  // namespace minmove::drawing
