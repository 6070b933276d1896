#include "goals/independent/methods.hpp"

namespace minmove::independent {

std::vector<Method> methods() { return {}; }

}  // namespace minmove::independent
