#pragma once

#include "levelset/proof/boundary.hpp"

namespace hqshapes::detail::proof {

/// The parts of an arc on which all the conditions of its region may hold. A part on which one of
/// them is undecided is marked as not certain.
std::vector<Piece> restricted(const Piece& piece, Budget& budget);

}  // namespace hqshapes::detail::proof
