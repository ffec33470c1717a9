#pragma once

#include <optional>
#include <vector>

#include "formula/monomial.hpp"
#include "formula/polynomial.hpp"

namespace hqshapes::detail::formula {

/// The exact identities of three-body kinematics.
///
/// All energies, all cosines, the squares of all sines, and m² are rational functions of the three
/// momenta. So two expressions in them are equal if they factor alike. Over all masses, a thrust
/// region is a simplex in the momenta. The variables here are its four barycentric coordinates,
/// which are positive inside, so the sign of a polynomial often shows in its coefficients.
///
/// The Monomials of this class are products of its irreducible polynomials, which are homogeneous.
/// The linear polynomial that equals Q = 1 restores the degree, and is left out of them.
class Identities {
 public:
  /// Each variable vanishes on one side of the region.
  enum Variable : std::size_t {
    collinear,      ///< the two smaller momenta less the largest
    first_gap,      ///< this and the next are differences of two momenta
    second_gap,     ///< so both vanish at the symmetric point
    missing_energy  ///< 1 less the sum of the momenta
  };

  struct Irreducible {
    explicit Irreducible(Polynomial value);

    Polynomial polynomial;
    bool is_positive;  ///< inside the region
    bool vanishes_at_symmetric_point;
  };

  /// known · Π factor^multiplicity, with irreducible factors that are not in the table yet.
  struct Factored {
    Monomial known;
    std::vector<std::pair<Polynomial, long>> fresh = {};
  };

  explicit Identities(Polynomial unit) : unit_(std::move(unit)) {}

  /// A polynomial that vanishes at the mass in question.
  void set_mass_shell(const Polynomial& shell) { shell_ = shell; }

  [[nodiscard]] const Irreducible& operator[](std::size_t index) const { return table_[index]; }
  [[nodiscard]] std::size_t size() const { return table_.size(); }
  void add(Polynomial irreducible) { table_.emplace_back(std::move(irreducible)); }

  /// These give nothing if the work would be too much.
  [[nodiscard]] std::optional<Factored> factored(Polynomial polynomial) const;
  [[nodiscard]] std::optional<Factored> sum(const Monomial& a, const Monomial& b) const;

 private:
  [[nodiscard]] long degree_of(const Monomial& a) const;
  [[nodiscard]] Polynomial expanded(const Monomial& a, long degree) const;

  Polynomial unit_;
  std::optional<Polynomial> shell_;
  std::vector<Irreducible> table_;
};

}  // namespace hqshapes::detail::formula
