#pragma once

#include <string>
#include <vector>

namespace minmove::formats {

/// Turns a file's bytes into UTF-8 with "\n" line ends. Unicode is recognised; anything else is in
/// the code page that an XML declaration or `encoding` names. Without either, text that looks
/// Western is read as Windows-1252 with a note, and other text is refused.
std::string decode(const std::string& name, std::string bytes, const std::string& encoding,
                   std::vector<std::string>& notes);

}  // namespace minmove::formats
