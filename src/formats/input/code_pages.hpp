#pragma once

#include <string>
#include <string_view>

namespace minmove::formats {

/// The characters of bytes 128 to 255, or nothing for an unknown name.
std::u16string_view code_page(std::string_view name);
std::string code_page_names();

}  // namespace minmove::formats
