#include "minmove/draw.hpp"

#include <algorithm>

#include "minmove/error.hpp"
#include "minmove/write.hpp"

namespace minmove {
namespace {

bool names_a_page(const std::string& path) {
  std::string extension = path.substr(std::min(path.rfind('.'), path.size()));
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (extension == ".html" || extension == ".htm") return true;
  if (extension == ".svg") return false;
  throw InputError(path, 0, "a drawing's name must end in .svg or .html");
}

}  // namespace

void require_drawable(const std::string& path) {
  names_a_page(path);
  require_writable(path);
}

void draw(const std::string& path, const Problem& problem, const Result& result,
          const DrawOptions& options) {
  write_file(path, (names_a_page(path) ? to_html : to_svg)(problem, result, options));
}

}  // namespace minmove
