// Matrices of distances as tables: square or a triangle, with labels or without.
#pragma once

#include "io/layouts/matrix_outline.hpp"
#include "io/layouts/proposal.hpp"

namespace swarmtsp {

Draft read_matrix_table(Sheet& sheet, const MatrixOutline& outline, const ReadOptions& options);

}  // namespace swarmtsp
