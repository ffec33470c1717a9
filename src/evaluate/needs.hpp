#pragma once

namespace hqshapes::detail {

/// Which of the two level integrals a caller will read.
struct Needs {
  bool on = false;
  bool above = false;
  /// `above` is wanted for itself, and not to be taken from R₁. Closed forms lose its digits.
  bool is_rate = false;
  /// A plateau at exactly this level counts as above it, as it does for the edge of a bin.
  bool counts_plateau = false;
};

}  // namespace hqshapes::detail
