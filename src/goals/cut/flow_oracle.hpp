#pragma once

#include "goals/cut/cut_oracle.hpp"

namespace minmove::cut {

/// The oracle for any graph: a warm-started maximum flow. It splits on an edge. No edge joins the
/// two sides of a cut, so either none of its ends lies on the targets' side or none on the
/// sources'.
OracleMaker flow_oracles(const Part& part);

}  // namespace minmove::cut
