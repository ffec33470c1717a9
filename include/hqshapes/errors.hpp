#pragma once

#include <stdexcept>

namespace hqshapes {

/// Base of every exception that the library throws on purpose.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The request is malformed, out of range or past a stated limit.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The quantity has no finite value there: F at e_min, or A_e for massless quarks.
class UndefinedError : public InputError {
 public:
  using InputError::InputError;
};

/// The value exists, but the accuracy that was asked for has not been reached.
class AccuracyError : public Error {
 public:
  using Error::Error;
};

/// A TimeLimit has run out.
class TimeLimitError : public Error {
 public:
  using Error::Error;
};

}  // namespace hqshapes
