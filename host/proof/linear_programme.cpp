#include "proof/linear_programme.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace swarmtsp::proof {
namespace {

class StopAtDeadline : public ClpEventHandler {
 public:
  explicit StopAtDeadline(const Deadline& deadline) : deadline_(deadline) {}

  int event(Event what) override {
    constexpr int go_on = -1;
    return what == endOfIteration && deadline_.reached() ? 0 : go_on;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopAtDeadline(*this); }

 private:
  const Deadline& deadline_;
};

static_assert(LinearProgramme::basic == ClpSimplex::basic);

// Of ClpModel::specialOptions.
constexpr unsigned no_matrix_checks = 128;
constexpr unsigned keeps_factorisation_of_few_pivots = 2048;

}  // namespace

LinearProgramme::LinearProgramme(const Deadline& deadline)
    : deadline_(deadline), clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);  // all entries are small whole numbers
  clp_->setSpecialOptions(no_matrix_checks | keeps_factorisation_of_few_pivots);
  const StopAtDeadline handler(deadline);
  clp_->passInEventHandler(&handler);
}

LinearProgramme::~LinearProgramme() = default;

void LinearProgramme::add_rows(const SparseVectors& rows) {
  if (rows.lower.empty()) return;
  clp_->addRows(static_cast<int>(rows.lower.size()), rows.lower.data(), rows.upper.data(),
                rows.starts.data(), rows.indices.data(), rows.values.data());
}

void LinearProgramme::add_columns(const SparseVectors& columns) {
  if (columns.lower.empty()) return;
  clp_->addColumns(static_cast<int>(columns.lower.size()), columns.lower.data(),
                   columns.upper.data(), columns.costs.data(), columns.starts.data(),
                   columns.indices.data(), columns.values.data());
}

void LinearProgramme::remove_rows(std::span<const int> rows) {
  if (!rows.empty()) clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void LinearProgramme::remove_columns(std::span<const int> columns) {
  if (!columns.empty()) clp_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

LinearProgramme::Basis LinearProgramme::basis() const {
  const std::uint8_t* status = clp_->statusArray();
  Basis basis(status, status + clp_->numberColumns() + clp_->numberRows());
  for (std::uint8_t& entry : basis) entry &= 7;  // the other bits are of a solve in progress
  return basis;
}

void LinearProgramme::set_basis(const Basis& basis) { clp_->copyinStatus(basis.data()); }

void LinearProgramme::exchange_in_basis(std::span<const int> rows, std::span<const int> columns) {
  for (const int row : rows) clp_->setRowStatus(row, ClpSimplex::atLowerBound);
  for (const int column : columns) clp_->setColumnStatus(column, ClpSimplex::basic);
}

bool LinearProgramme::solve() {
  for (const bool afresh : {false, true}) {
    if (afresh) clp_->allSlackBasis(true);
    // A limit, in case it cycles.
    clp_->setMaximumIterations(100 * (clp_->numberRows() + clp_->numberColumns()));
    clp_->dual();
    if (deadline_.reached()) throw Interrupted{};
    if (clp_->isProvenOptimal()) return true;
  }
  return false;
}

double LinearProgramme::objective() const { return clp_->objectiveValue(); }
double LinearProgramme::value(int column) const { return clp_->getColSolution()[column]; }
double LinearProgramme::reduced_cost(int column) const { return clp_->getReducedCost()[column]; }
double LinearProgramme::dual(int row) const { return clp_->getRowPrice()[row]; }

bool LinearProgramme::row_is_basic(int row) const {
  return clp_->getRowStatus(row) == ClpSimplex::basic;
}

bool LinearProgramme::column_is_basic(int column) const {
  return clp_->getColumnStatus(column) == ClpSimplex::basic;
}

std::vector<BranchGains> LinearProgramme::try_branches(std::span<const int> columns, int pivots,
                                                       double limit) {
  const std::size_t count = columns.size();
  const double most = std::max(limit - objective(), 0.0);
  // They go in as the new bounds, and come out as the gains.
  std::vector<double> up(count, 1);
  std::vector<double> down(count, 0);
  std::vector<int> statuses(2 * count);
  std::vector<int> iterations(2 * count);
  clp_->setMaximumIterations(pivots);
  clp_->strongBranching(static_cast<int>(count), columns.data(), up.data(), down.data(), nullptr,
                        statuses.data(), iterations.data(), false, true);
  if (deadline_.reached()) throw Interrupted{};
  std::vector<BranchGains> gains;
  for (std::size_t index = 0; index < count; ++index)
    gains.push_back({std::min(down[index], most), std::min(up[index], most)});
  return gains;
}

}  // namespace swarmtsp::proof
