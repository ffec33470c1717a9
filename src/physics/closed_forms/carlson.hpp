#pragma once

#include "scalar/ball.hpp"

// Carlson's symmetric elliptic integrals (DLMF 19.16) with the third argument 1. The caller knows
// that x ≥ 0, though its ball may reach below; the result is unknown unless y and p are positive.
namespace hqshapes::detail::closed {

/// R_F(x, y, 1).
Ball carlson_f(const Ball& x, const Ball& y);

/// R_D(x, y, 1).
Ball carlson_d(const Ball& x, const Ball& y);

/// R_J(x, y, 1, p).
Ball carlson_j(const Ball& x, const Ball& y, const Ball& p);

}  // namespace hqshapes::detail::closed
