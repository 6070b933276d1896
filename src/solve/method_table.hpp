#pragma once

#include <string_view>

#include "search/method.hpp"

namespace minmove {

/// The method that `name` ("auto", "paper" or one of the table) means on this instance. Throws
/// InputError, saying what would work.
Method choose_method(const Instance& instance, std::string_view name);

}  // namespace minmove
