#include "minmove/error.hpp"
#include "minmove/read.hpp"

namespace minmove {

Result read_plan(const Graph&, const std::string& path, const ReadOptions&) {
  throw InputError(path, 0, "this build cannot read plans");
}

}  // namespace minmove
