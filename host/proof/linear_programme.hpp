// A linear programme that is changed a little, and solved again from its last basis. Only this
// class knows Clp. Nothing that it returns is trusted: see pricing.hpp.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "support/deadline.hpp"

class ClpSimplex;

namespace swarmtsp::proof {

// Some rows or some columns.
struct SparseVectors {
  void add_entry(int index, double value) {
    indices.push_back(index);
    values.push_back(value);
  }
  // Ends a vector, which has the entries since the last one.
  void close(double lower_bound, double upper_bound, double cost = 0) {
    starts.push_back(static_cast<int>(indices.size()));
    lower.push_back(lower_bound);
    upper.push_back(upper_bound);
    costs.push_back(cost);
  }

  std::vector<int> starts = {0};
  std::vector<int> indices;
  std::vector<double> values;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> costs;
};

// By how much the objective rises if a column is fixed at 0, and at 1.
struct BranchGains {
  double down;
  double up;
};

class LinearProgramme {
 public:
  using Basis = std::vector<std::uint8_t>;
  static constexpr std::uint8_t basic = 1;  // a basis has the columns first, and then the rows
  static constexpr double unbounded = 1e30;

  explicit LinearProgramme(const Deadline& deadline);
  LinearProgramme(const LinearProgramme&) = delete;
  LinearProgramme& operator=(const LinearProgramme&) = delete;
  ~LinearProgramme();

  void add_rows(const SparseVectors& rows);
  void add_columns(const SparseVectors& columns);
  void remove_rows(std::span<const int> rows);
  void remove_columns(std::span<const int> columns);
  [[nodiscard]] Basis basis() const;
  void set_basis(const Basis& basis);
  // These rows leave the basis, and as many columns enter it.
  void exchange_in_basis(std::span<const int> rows, std::span<const int> columns);

  // Minimises, and returns whether that succeeded. Throws Interrupted at the deadline.
  bool solve();
  [[nodiscard]] double objective() const;
  [[nodiscard]] double value(int column) const;
  [[nodiscard]] double reduced_cost(int column) const;
  [[nodiscard]] double dual(int row) const;
  [[nodiscard]] bool row_is_basic(int row) const;
  [[nodiscard]] bool column_is_basic(int column) const;

  // Strong branching: estimates by so many pivots each way. No gain counts beyond `limit`, a value
  // of the objective. The basis is kept, but the solution is not.
  std::vector<BranchGains> try_branches(std::span<const int> columns, int pivots, double limit);

 private:
  const Deadline& deadline_;
  std::unique_ptr<ClpSimplex> clp_;
};

}  // namespace swarmtsp::proof
