#include "goals/cut/methods.hpp"

namespace minmove::cut {

std::vector<Method> methods() { return {}; }

}  // namespace minmove::cut
