#pragma once

// The whole public interface.
#include "hqshapes/built_in_shape.hpp"
#include "hqshapes/coefficients.hpp"
#include "hqshapes/cross_section.hpp"
#include "hqshapes/distribution.hpp"
#include "hqshapes/errors.hpp"
#include "hqshapes/fallback.hpp"
#include "hqshapes/form_factors.hpp"
#include "hqshapes/interpolant.hpp"
#include "hqshapes/limits.hpp"
#include "hqshapes/monte_carlo.hpp"
#include "hqshapes/phase_space.hpp"
#include "hqshapes/scalars.hpp"
#include "hqshapes/series.hpp"
#include "hqshapes/time_limit.hpp"
#include "hqshapes/validate.hpp"
#include "hqshapes/version.hpp"
