#include <sys/wait.h>
#include <unistd.h>

#include <boost/version.hpp>
#include <cfenv>
#include <future>
#include <thread>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include "hqshapes/hqshapes.h"
#include "hqshapes/hqshapes.hpp"
#include "numerics/memo.hpp"
#include "numerics/parallel.hpp"
#include "scalar/taylor_model.hpp"
#include "support/catch.hpp"

// The library leaves the caller's state alone, and does not depend on it.
namespace hqshapes::testing {
namespace {

unsigned control_word() {
#ifdef __SSE__
  return _mm_getcsr();
#else
  return 0;
#endif
}

/// Only glibc has functions for them.
int enabled_traps() {
#ifdef __GLIBC__
  return fegetexcept();
#else
  return 0;
#endif
}

auto visible_state() {
  return std::tuple(std::fegetround(), enabled_traps(), std::fetestexcept(FE_ALL_EXCEPT),
                    control_word(), mpfr_get_emin(), mpfr_get_emax(), mpfr_flags_save(),
                    mpfr_get_default_prec(), mpfr_get_default_rounding_mode());
}

/// Runs `work` on a thread where every setting is unusual, and checks that none has changed.
template <class Work>
auto in_odd_state(int rounding, const Work& work) {
  bool is_untouched = false;
  auto result = std::async(std::launch::async, [&] {
                  mpfr_set_emin(-400);
                  mpfr_set_emax(60);
                  mpfr_set_default_prec(7);
                  mpfr_set_default_rounding_mode(MPFR_RNDZ);
                  mpfr_set_divby0();
                  std::fesetround(rounding);
                  std::feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
                  feenableexcept(FE_ALL_EXCEPT);
#endif
#ifdef __SSE__
                  constexpr unsigned flush_to_zero = 0x8040;
                  _mm_setcsr(control_word() | flush_to_zero);
#endif
                  const auto before = visible_state();
                  auto found = work();
                  is_untouched = visible_state() == before;
                  return found;
                }).get();
  CHECK(is_untouched);
  return result;
}

/// From every entry. It does no arithmetic of its own.
template <class Real>
std::vector<Estimate<Real>> one_of_each() {
  const Settings settings{.digits = 12};
  const Mass mass("0.2");
  const Abscissa e = Abscissa::at("0.1");
  const Distribution<Real> shape(Shape("angularity", "E", "-1/2"), mass, settings);
  const CrossSection<Real> physical(Shape("thrust"), {"t", 700, "172.5", "0.1"}, Unit::total,
                                    settings);
  std::vector<Estimate<Real>> found{shape.at(e).cumulative.axial,
                                    shape.differential(e).vector,
                                    shape.cumulative(e).vector,
                                    shape.differential_ns(e).vector,
                                    shape.differential_ns_hard(e).vector,
                                    shape.differential_ns_soft(e).vector,
                                    shape.cumulative_ns(e).vector,
                                    shape.bin(Abscissa::at(0), e).vector,
                                    shape.moment(0).vector,
                                    shape.plain_moment(0).vector,
                                    shape.e_min(),
                                    shape.e_max(),
                                    shape.r0().axial,
                                    shape.r1().axial,
                                    shape.plus().axial,
                                    shape.delta().axial,
                                    shape.soft_function("0.3"),
                                    shape.soft_integral(),
                                    shape.soft_integral_by_quadrature(),
                                    physical.born_factors().axial,
                                    physical.total(),
                                    physical.differential(e),
                                    physical.cumulative(e),
                                    physical.bin(Abscissa::at(0), e),
                                    form_factors<Real>(mass, 1, 12).magnetic};
  try {
    found.push_back(shape.at(Abscissa::at(0)).differential.vector);
  } catch (const UndefinedError&) {
    found.push_back(shape.e_min());
  }
  return found;
}

/// The child must succeed before an alarm ends it.
template <class Work>
bool succeeds_in_child(const Work& work) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(work() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status == 0;
}

}  // namespace

TEMPLATE_TEST_CASE("no setting of the caller's changes a result, or is changed", "[interface]",
                   double, Quad, Mpfr) {
  const auto odd = in_odd_state(GENERATE(FE_DOWNWARD, FE_UPWARD), one_of_each<TestType>);
  const auto usual = one_of_each<TestType>();
  for (std::size_t i = 0; i < usual.size(); ++i) {
    CAPTURE(i);
    CHECK((odd.at(i).value == usual[i].value && odd[i].error == usual[i].error));
  }
}

TEST_CASE("nor does one in C, in a proof or far outside the caller's exponents", "[interface]") {
  const auto work = [] {
    hqshapes_distribution* plain = nullptr;
    hqshapes_distribution* proved = nullptr;
    hqshapes_create("thrust", "1e-200", nullptr, &plain);
    hqshapes_create("thrust", "0.2", "certify", &proved);
    std::array<double, 4> numbers{};
    std::array<std::array<char, 60>, 2> texts{};
    const std::array statuses{
        hqshapes_eval(plain, "differential", 'V', 0.1, numbers.data(), &numbers[1]),
        hqshapes_bin(plain, 'V', 0.1, 0.2, &numbers[2], &numbers[3]),
        hqshapes_eval_text(proved, "differential", 'V', "0.1", 10, texts[0].data(), 60),
        hqshapes_bin_text(proved, 'V', "0.1", "0.2", 10, texts[1].data(), 60)};
    hqshapes_destroy(plain);
    hqshapes_destroy(proved);
    return std::tuple(statuses, numbers, texts);
  };
  const auto odd = in_odd_state(FE_DOWNWARD, work);
  CHECK(std::ranges::count(std::get<0>(odd), HQSHAPES_OK) == 4);
  CHECK((odd == work()));
}

TEST_CASE("nor does one in the Monte Carlo", "[interface]") {
  const auto work = [] {
    const Binning binning{Shape("angularity", "E", "1/3"), {Abscissa::at(0), Abscissa::at("0.1")}};
    return monte_carlo({binning}, Mass("0.2"), {.events = 20'000, .threads = 2})[0][0].vector;
  };
  const auto [value, error] = in_odd_state(FE_DOWNWARD, work);
  CHECK((value == work().value && error == work().error));
}

TEST_CASE("an Mpfr result fits the caller's exponent range, or is refused", "[interface]") {
  const Distribution<Mpfr> thrust(Shape("thrust"), Mass("0.2"), {.digits = 200});
  const Estimate<Mpfr> total = in_odd_state(FE_TONEAREST, [&] { return thrust.r1().vector; });
  CHECK((total.value == thrust.r1().vector.value && total.error == ldexp(Mpfr(1), -401)));
  const Distribution<Mpfr> rough(Shape("thrust"), Mass("0.2"), {.digits = 5});
  CHECK_THROWS_WITH(
      in_odd_state(FE_TONEAREST, [&] { return rough.differential(Abscissa::at("1e-30")); }),
      mentions("exponent range"));
}

TEST_CASE("worker threads do not inherit the caller's environment", "[interface]") {
  const auto rounding_of_worker = [] {
    const std::thread::id caller = std::this_thread::get_id();
    std::promise<std::pair<int, int>> seen;
    const std::shared_future answer = seen.get_future().share();
    std::once_flag once;
    const auto compute = [&](std::size_t /*index*/) {
      if (std::this_thread::get_id() != caller)
        std::call_once(once, [&] { seen.set_value({std::fegetround(), enabled_traps()}); });
      return answer.get();
    };
    detail::map_in_order(2, 2, compute, [](std::size_t /*index*/, std::pair<int, int> /*seen*/) {});
    return answer.get();
  };
  CHECK((in_odd_state(FE_UPWARD, rounding_of_worker) == std::pair(FE_TONEAREST, 0)));
}

TEST_CASE("a function under validation runs in the caller's environment", "[interface]") {
  const auto [calls, strangers] = in_odd_state(FE_UPWARD, [] {
    const auto callers = visible_state();
    std::pair<int, int> counts;
    const auto function = [&](double e) {
      ++counts.first;
      if (visible_state() != callers) ++counts.second;
      return e;
    };
    const Validator<double> validator(Shape("thrust"), Mass(0), Current::vector,
                                      DistributionKind::differential);
    static_cast<void>(validator.compare(function, 0.1));
    static_cast<void>(validator.worst(function, 0.1, 0.2));
    return counts;
  });
  CHECK((calls > 100 && strangers == 0));

  const Validator<double> validator(Shape("thrust"), Mass(0), Current::vector,
                                    DistributionKind::differential);
  const auto failing = [](double /*e*/) -> double {
    std::feraiseexcept(FE_DIVBYZERO);
    throw std::domain_error("mine");
  };
  std::feclearexcept(FE_DIVBYZERO);
  CHECK_THROWS_AS(validator.worst(failing, 0.1, 0.2), std::domain_error);
  CHECK(std::fetestexcept(FE_DIVBYZERO) != 0);
}

TEST_CASE("a Taylor model that overflows is refused under any rounding", "[interface]") {
  using detail::Ball;
  using detail::TaylorModel;
  const TaylorModel large(ldexp(Ball(1), 600));
  const TaylorModel huge(ldexp(Ball(1), 1023));
  const TaylorModel tiny(ldexp(Ball(1), -1060));
  const TaylorModel varying = TaylorModel::variable(Ball().widened(ldexp(Ball(1), 600)), 0);
  std::fesetround(GENERATE(FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO));
  const std::array overflows{large * large, -large * large, varying * varying, huge + huge,
                             1 / tiny};
  const TaylorModel sound = varying * 3 + large;
  std::fesetround(FE_TONEAREST);
  for (const TaylorModel& model : overflows) CHECK_FALSE(isfinite(model));
  CHECK(isfinite(sound));
}

#if BOOST_VERSION >= 107700
TEST_CASE("the error of an Mpfr result holds under each of Boost's options", "[interface]") {
  using enum boost::multiprecision::variable_precision_options;
  const auto option = GENERATE(assume_uniform_precision, preserve_target_precision,
                               preserve_source_precision, preserve_all_precision);
  const unsigned default_digits = GENERATE(3U, 20U, 130U);
  const auto total = [](int digits) {
    return Distribution<Mpfr>(Shape("thrust"), Mass("0.2"), {.digits = digits}).r1();
  };
  const auto usual_option = Mpfr::thread_default_variable_precision_options();
  const unsigned usual_digits = Mpfr::thread_default_precision();
  Mpfr::thread_default_variable_precision_options(option);
  Mpfr::thread_default_precision(default_digits);
  const Result<Mpfr> whole = total(120);
  const Estimate<Mpfr> moved = total(120).vector;
  const Estimate<Mpfr> copied = whole.vector;  // NOLINT(performance-*): the copy is on trial
  const bool is_untouched = Mpfr::thread_default_variable_precision_options() == option &&
                            Mpfr::thread_default_precision() == default_digits;
  Mpfr::thread_default_variable_precision_options(usual_option);
  Mpfr::thread_default_precision(usual_digits);

  const Mpfr truth = total(200).vector.value;
  CHECK((is_untouched && abs(whole.vector.value - truth) < 1e-120));
  for (const Estimate<Mpfr>* found : {&moved, &copied}) {
    CHECK(abs(found->value - truth) <= found->error);
    if (option >= preserve_source_precision || default_digits > 120) CHECK(found->error < 1e-120);
  }
}
#endif

TEST_CASE("the child of a fork makes a value that another thread was making", "[forks]") {
  const detail::Memo<int, int> memo;
  std::promise<void> has_begun;
  std::promise<void> may_end;
  const auto maker = std::async(std::launch::async, [&] {
    memo.get(0, [&] {
      has_begun.set_value();
      may_end.get_future().wait();
      return 1;
    });
  });
  has_begun.get_future().wait();
  CHECK(succeeds_in_child([&] { return memo.get(0, [] { return 2; }) == 2; }));
  may_end.set_value();
  CHECK(memo.get(0, [] { return 3; }) == 1);
}

}  // namespace hqshapes::testing
