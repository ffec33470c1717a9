#include "evaluate/density/fold.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "evaluate/escalate.hpp"
#include "numerics/interruption.hpp"
#include "scalar/decimal.hpp"
#include "scalar/disc.hpp"

namespace hqshapes::detail::density {
namespace {

/// A kernel must have reached its limit this many octaves from an end.
constexpr long most_depth = 1L << 14;

[[noreturn]] void refuse_as_not_finite(const Kernel& kernel, const Ball& e) {
  throw InputError(
      fmt::format("the kernel '{:.200}' is not finite at e = {}", kernel.text(), scientific(e, 6)));
}

/// The kernel beside an open end of a Density.
class EndOfKernel {
 public:
  EndOfKernel(const Kernel& kernel, const Ball& minimum, End end, Top top)
      : kernel_(kernel),
        is_infinite_(end == End::upper && top == Top::none),
        side_(end == End::upper && top == Top::pole ? -1 : 1),
        place_(side_ < 0 ? Ball(1) : minimum),
        limit_(is_infinite_ ? Ball() : kernel_value(kernel, place_)) {}

  [[nodiscard]] const Ball& limit() const { return limit_; }

  /// log₂ of a bound on |g − limit|, beyond so many octaves.
  [[nodiscard]] double deviation(long depth) const {
    const auto size_on = [&](const Interval& distances) {
      return size_in_bits(kernel_.range(Interval(place_) + side_ * distances).ball() - limit_);
    };
    const auto distance = [&](long octaves) {
      return ldexp(Interval(1), is_infinite_ ? octaves : -octaves);
    };
    double size = is_infinite_ ? unbounded : size_on(hull(0, distance(depth)));
    if (size < unbounded) return size;
    // A term such as e log e has an enclosure only away from the end. These blocks reach further
    // than any shell does.
    size = size_in_bits(0);
    for (long octaves = depth; octaves < 64 * most_depth; octaves += std::max(octaves, 4L))
      size = std::max(size,
                      size_on(hull(distance(octaves), distance(octaves + std::max(octaves, 4L)))));
    return size;
  }

  [[noreturn]] void refuse() const {
    throw InputError(
        is_infinite_
            ? fmt::format("the kernel '{:.200}' does not fall off at large e, where the leading "
                          "power goes on",
                          kernel_.text())
            : fmt::format("the kernel '{:.200}' is not infrared safe: at e = {}, where the soft "
                          "gluons are, it jumps or does not near its value as a power does",
                          kernel_.text(), scientific(place_, 6)));
  }

 private:
  const double unbounded = size_in_bits(Ball::unknown());
  const Kernel& kernel_;
  bool is_infinite_;
  int side_;
  Ball place_;
  Ball limit_;
};

std::vector<End> open_ends(Top top) {
  return top == Top::last_event ? std::vector{End::lower} : std::vector{End::lower, End::upper};
}

/// A part of a piece on which the kernel takes one branch.
struct Span {
  const Piece* piece;
  const Ball* subtracted;  ///< from the kernel: its value at the level that the piece leads to
  Ball from;
  Ball to;
  std::shared_ptr<const Kernel::Branch> branch;  ///< null if a comparison is in doubt
  // Both as log₂, and less what is subtracted:
  double bound = 0;   ///< of the kernel on the complex disc that is twice as wide
  double centre = 0;  ///< its value in the middle
};

/// A Gauss rule with n nodes is exact for ρ times a polynomial of degree k = 2n − 1 − deg ρ. If the
/// kernel is below M on the disc that is twice as wide as a span, such a polynomial comes within
/// M (2 + √3)^−k of it (Trefethen, Approximation Theory and Approximation Practice, theorem 8.2).
/// Spans are halved until a moderate k is enough, or until they do not count.
class Folder {
 public:
  Folder(const Density& density, const Folding& folding)
      : density_(density), kernel_(folding.kernel()), minimum_(folding.minimum()) {}

  PerCurrent<Ball> run(const EndContents& contents) && {
    for (std::size_t index = 0; index < density_.neighbourhood_count(); ++index) {
      const Neighbourhood& usual = density_.neighbourhood(index, false);
      const Neighbourhood& part = is_resolved(usual) ? usual : density_.neighbourhood(index, true);
      add_neighbourhood(part);
    }
    for (const End end : open_ends(density_.top())) {
      Frontier& frontier =
          frontiers_.emplace_back(Frontier{end, {kernel_, minimum_, end, density_.top()}});
      add_term(frontier.kernel.limit(), end == End::lower ? contents.lower : contents.upper);
      advance(frontier, 0);
    }
    do {
      while (halve_spans()) InterruptionScope::poll();
    } while (std::ranges::count_if(frontiers_, [&](Frontier& one) { return advances(one); }) > 0);
    for (const Span& span : spans_) integrate(span);
    for (const Frontier& frontier : frontiers_) add_error(frontier.rest);
    return sum_;
  }

 private:
  /// How far the shells of an end have been taken.
  struct Frontier {
    End end;
    EndOfKernel kernel;
    std::size_t shells = 0;
    long depth = 0;
    PerCurrent<double> rest = {};  ///< log₂ of a bound on what lies beyond
  };

  /// log₂(2 + √3).
  static constexpr double bits_per_degree = 1.899;

  void add_term(const Ball& factor, const PerCurrent<Ball>& content) {
    for (const Current current : both_currents) {
      const Ball term = factor * content[current];
      sum_[current] += term;
      closed_size_[current] = std::max(closed_size_[current], size_in_bits(term.centre()));
    }
  }

  void add_error(const PerCurrent<double>& bits) {
    for (const Current current : both_currents) {
      // The size of an exact zero lies far below this.
      if (bits[current] > size_in_bits(0) / 2)
        sum_[current] = sum_[current].widened(ldexp(Ball(1), std::lround(bits[current]) + 1));
    }
  }

  /// The errors of F are largest beside the critical level. They drop out if the value of the
  /// kernel there goes with the whole cross section, and only the rest with the pieces.
  void add_neighbourhood(const Neighbourhood& part) {
    const Ball range = part.lump ? range_on(*part.lump) : Ball();
    const Ball& there = subtracted_.emplace_back(range.centre());
    for (const auto& piece : part.pieces) add_piece(*piece, there);
    if (!part.lump) return;
    add_term(there, part.lump->whole);
    add_term(range - there, part.lump->content);
  }

  [[nodiscard]] Ball range_on(const Lump& lump) const {
    const Interval e = Interval(minimum_) + hull(Interval(lump.low), Interval(lump.high));
    const Interval range = kernel_.range(e);
    if (!isfinite(range)) refuse_as_not_finite(kernel_, e.ball());
    return range.ball();
  }

  /// False if the kernel has a jump, or changes fast, within a lump that counts.
  [[nodiscard]] bool is_resolved(const Neighbourhood& part) const {
    if (!part.lump) return true;
    const Ball range = range_on(*part.lump);
    const double change = size_in_bits(Ball(range.radius())) - size_in_bits(range);
    return range.is_zero() || std::ranges::all_of(both_currents, [&](Current current) {
             const auto is_larger = [&](const auto& piece) {
               return piece->size()[current] + 12 - static_cast<double>(density_.goal_bits()) >
                      size_in_bits(part.lump->content[current]) + change;
             };
             return std::ranges::any_of(part.pieces, is_larger);
           });
  }

  /// The cross section per e-fold grows at most as the depth, and the kernel falls as a power.
  void advance(Frontier& frontier, double spare_bits) {
    const Shell& shell = density_.shell(frontier.end, frontier.shells++, spare_bits);
    for (const auto& piece : shell.pieces) add_piece(*piece, frontier.kernel.limit());
    frontier.depth = shell.depth;
    const double factor =
        frontier.kernel.deviation(shell.depth) + std::log2(std::abs(shell.depth) + 32);
    frontier.rest = {shell.edge.vector + factor, shell.edge.axial + factor};
  }

  bool advances(Frontier& frontier) {
    const bool is_deep =
        frontier.depth >= density_.structured_depth() || frontier.end == End::upper;
    if (is_deep && excess_bits(frontier.rest) <= 0) return false;
    if (frontier.depth > 2 * most_depth + density_.structured_depth())
      throw ProofError("the kernel nears its limit too slowly for the integral to settle");
    advance(frontier, static_cast<double>(density_.goal_bits()) - excess_bits(frontier.rest));
    return true;
  }

  [[nodiscard]] Interval e_between(const Piece& piece, const Ball& from, const Ball& to) const {
    const Stretch& stretch = piece.stretch();
    return Interval(minimum_) +
           hull(Interval(stretch.level_at(from)), Interval(stretch.level_at(to)));
  }

  void add_piece(const Piece& piece, const Ball& subtracted) {
    std::vector<Span> found;
    long steps_left = 200 * density_.goal_bits();
    divide({&piece, &subtracted, -1, 1, nullptr}, found, steps_left);
    for (Span& span : found) add_span(std::move(span));
  }

  /// Bisects until each comparison is decided, and joins the neighbours that have the same branch.
  void divide(Span span, std::vector<Span>& found, long& steps_left) const {
    InterruptionScope::poll();
    if (--steps_left < 0)
      throw ProofError("the two sides of a comparison in the kernel cannot be told apart");
    const Interval e = e_between(*span.piece, span.from, span.to);
    auto branch = kernel_.branch_on(e);
    if (!branch && (span.to - span.from).exponent() > -density_.goal_bits() - 12 &&
        e.ball().accurate_bits() < PrecisionScope::bits() - 12) {
      for (Span& half : halves_of(span)) divide(std::move(half), found, steps_left);
    } else if (!found.empty() && (found.back().branch ? branch == *found.back().branch : !branch)) {
      found.back().to = span.to;
    } else {
      if (branch) span.branch = std::make_shared<const Kernel::Branch>(*std::move(branch));
      found.push_back(std::move(span));
    }
  }

  static std::array<Span, 2> halves_of(const Span& span) {
    std::array halves{span, span};
    halves[0].to = halves[1].from = ldexp(span.from + span.to, -1).centre();
    return halves;
  }

  void add_span(Span span) {
    if (!span.branch) return add_enclosed(span);
    const Ball middle = ldexp(span.from + span.to, -1);
    const Stretch& stretch = span.piece->stretch();
    const Ball e = minimum_ + stretch.level_at(middle);
    const Ball value = Kernel::Branch::Evaluator<Ball>(kernel_, *span.branch)(e);
    if (!isfinite(value)) static_cast<void>(kernel_value(kernel_, e));
    span.centre =
        isfinite(value) ? size_in_bits((value - *span.subtracted).centre()) : size_in_bits(0);
    const Disc disc =
        Disc(minimum_) + stretch.enclosed_level_at(Disc(middle.widened(span.to - span.from)));
    span.bound = size_in_bits(
        Kernel::Branch::Evaluator<Disc>(kernel_, *span.branch)(disc).diameter() - *span.subtracted);
    if (span.bound > size_in_bits(0)) spans_.push_back(std::move(span));
  }

  [[nodiscard]] Ball range_on(const Span& span) const {
    return kernel_.range(e_between(*span.piece, span.from, span.to)).ball() - *span.subtracted;
  }

  /// log₂ of a bound on ∫ |ρ| over a span, times 2^factor.
  static PerCurrent<double> weight_of(const Span& span, double factor) {
    const double both = factor + size_in_bits(span.to - span.from);
    return {span.piece->bound().vector + both, span.piece->bound().axial + both};
  }

  /// Counts a span as nothing but error.
  void add_enclosed(const Span& span) {
    const Ball range = range_on(span);
    if (!isfinite(range))
      refuse_as_not_finite(kernel_, e_between(*span.piece, span.from, span.to).ball());
    add_error(weight_of(span, size_in_bits(range)));
  }

  /// By how many bits an error exceeds what one term may have.
  [[nodiscard]] double excess_bits(const PerCurrent<double>& error) const {
    double excess = 0;
    for (const Current current : both_currents) {
      if (error[current] > size_in_bits(0) / 2)
        excess = std::max(excess, error[current] - size_[current] +
                                      static_cast<double>(density_.goal_bits() + 6));
    }
    return excess;
  }

  /// Returns whether it has halved one.
  bool halve_spans() {
    size_ = closed_size_;
    for (const Span& span : spans_) {
      const double factor = span.centre + size_in_bits(span.to - span.from) - 1;
      for (const Current current : both_currents)
        size_[current] = std::max(size_[current], span.piece->size()[current] + factor);
    }
    const double most_bits = 1.25 * static_cast<double>(density_.goal_bits()) + 32;
    bool has_halved = false;
    for (Span& span : std::exchange(spans_, {})) {
      if (excess_bits(weight_of(span, span.bound + 1)) <= most_bits) {
        spans_.push_back(std::move(span));
      } else if ((span.to - span.from).exponent() < 16 - PrecisionScope::bits() ||
                 excess_bits(weight_of(span, size_in_bits(range_on(span)) + 2)) <= 0) {
        add_enclosed(span);
      } else {
        for (Span& half : halves_of(span)) add_span(std::move(half));
        has_halved = true;
      }
    }
    constexpr std::size_t most_spans = 100'000;
    if (spans_.size() > most_spans) throw ProofError("the kernel varies too fast to be enclosed");
    return has_halved;
  }

  void integrate(const Span& span) {
    const PerCurrent<double> weight = weight_of(span, span.bound + 1);
    const double excess = excess_bits(weight);
    if (excess <= 0) return add_error(weight);
    // In steps, so that the rules of a piece serve many kernels.
    const int step = static_cast<int>(std::max(density_.goal_bits() / 32 * 4, 4L));
    const int degree = span.piece->degree();
    const int order =
        (static_cast<int>(excess / bits_per_degree + degree + 2) / 2 / step + 1) * step;
    const double gain = bits_per_degree * (2 * order - 1 - degree);
    add_error({weight.vector - gain, weight.axial - gain});
    Kernel::Branch::Evaluator<Ball> kernel(kernel_, *span.branch);
    const auto rule = span.piece->rule(span.from, span.to, order);
    for (const Node& node : *rule) {
      const Ball value = kernel(minimum_ + node.level) - *span.subtracted;
      for (const Current current : both_currents)
        arb_addmul(sum_[current].get(), value.get(), node.weight[current].get(),
                   PrecisionScope::bits());
    }
  }

  const Density& density_;
  Kernel kernel_;
  Ball minimum_;
  std::deque<Ball> subtracted_;
  std::deque<Frontier> frontiers_;
  std::vector<Span> spans_;
  PerCurrent<Ball> sum_;
  /// log₂ of the largest term that is in the sum already, and of the largest of all.
  PerCurrent<double> closed_size_{size_in_bits(0), size_in_bits(0)};
  PerCurrent<double> size_;
};

}  // namespace

Ball kernel_value(const Kernel& kernel, const Ball& e) {
  const Interval value = kernel.range(Interval(e));
  if (!isfinite(value)) refuse_as_not_finite(kernel, e);
  return value.ball();
}

/// The quotients to the two sides of e_min close in on the slope as their step shrinks.
Ball kernel_slope(const Folding& folding, long bits) {
  const PrecisionScope scope(6 * bits);
  const Kernel kernel = folding.kernel();
  const Ball minimum = folding.minimum();
  const Ball there = kernel_value(kernel, minimum);
  const auto quotients = [&](long halvings) {
    const auto towards = [&](int side) {
      const Ball step = ldexp(minimum * side, -halvings);
      return Interval((kernel.range(Interval(minimum + step)).ball() - there) / step);
    };
    return hull(towards(-1), towards(1));
  };
  const Interval rough = quotients(bits);
  const Interval fine = quotients(2 * bits);
  const Ball allowed = ldexp(rough.width().ball(), -8) + ldexp(abs(there / minimum), -2 * bits);
  if (!isfinite(fine) || (fine.width().ball() - allowed).is_positive()) {
    throw UndefinedError(fmt::format(
        "the kernel '{:.200}' has no slope at e_min, which the delta-prime of a running mass needs",
        kernel.text()));
  }
  return fine.ball().widened(fine.width().ball());
}

/// If g − limit goes as a power of the distance and falls by 2^−goal/2 from half the depth to the
/// whole, then it has fallen by 2^−goal in all.
long check_ends(const Folding& folding, Top top, long goal_bits) {
  long needed = goal_bits + 32;
  for (const End end : open_ends(top)) {
    for (long depth = goal_bits + 16;; depth *= 2) {
      const PrecisionScope scope(goal_bits + 32 + 2 * depth);
      const Kernel kernel = folding.kernel();
      const Ball minimum = folding.minimum();
      const EndOfKernel beside(kernel, minimum, end, top);
      const double deviation = beside.deviation(depth);
      const double rounding = size_in_bits(beside.limit()) - static_cast<double>(2 * depth);
      if (deviation <= std::max(rounding, size_in_bits(0)) ||
          deviation < beside.deviation(depth / 2) - static_cast<double>(goal_bits) / 2) {
        // Beside an end other than e = 0, the distance takes digits of its own.
        const bool is_at_zero = end == End::lower ? minimum.is_zero() : top == Top::none;
        if (!is_at_zero) needed = std::max(needed, goal_bits + 3 * depth / 2);
        break;
      }
      if (depth > std::max(most_depth, 4 * goal_bits)) beside.refuse();
    }
  }
  return needed;
}

PerCurrent<Ball> fold(const Density& density, const EndContents& contents, const Folding& folding,
                      long precision) {
  const PrecisionScope scope(precision);
  return Folder(density, folding).run(contents);
}

}  // namespace hqshapes::detail::density
