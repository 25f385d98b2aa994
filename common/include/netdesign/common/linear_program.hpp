/// @file
/// Linear and mixed-integer programs, solved by COIN-OR Clp and CBC.
///
/// The wrapper checks what the solvers would abort on, measures time by the wall clock, installs no signal
/// handler, prints nothing, and calls an answer optimal only if it is so for the unscaled program.
/// Tolerances are absolute, so callers scale their data to about 1.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "netdesign/common/control.hpp"
#include "netdesign/common/graph.hpp"
#include "netdesign/common/ids.hpp"

namespace netdesign {

/// @addtogroup common
/// @{

using VariableId = Id<struct VariableTag>;  ///< A column of a program.
using RowId = Id<struct RowTag>;            ///< A constraint of a program.

/// One summand of a row. A variable may appear in several; they add up.
struct Term {
  VariableId variable;
  double coefficient = 0;
};

/// Which way the objective goes.
enum class Goal : std::uint8_t { minimise, maximise };

/// A column: its bounds (`infinity` for none) and its coefficient in the objective.
struct Variable {
  double lower = 0;
  double upper = infinity;
  double cost = 0;
  bool integer = false;  ///< Only solve_mip() heeds it.
};

/// The constraint lower <= sum of terms <= upper.
struct Row {
  std::vector<Term> terms;
  double lower = -infinity;
  double upper = infinity;
};

/// A program as plain data.
struct LinearProgram {
  Goal goal = Goal::minimise;
  std::vector<Variable> variables;
  std::vector<Row> rows;

  VariableId add_variable(const Variable& variable = {});
  RowId add_row(Row row);
  RowId add_at_most(std::vector<Term> terms, double bound);
  RowId add_at_least(std::vector<Term> terms, double bound);
  RowId add_equal(std::vector<Term> terms, double value);
};

/// How a solve ended. `stopped` means that the Control asked for it.
enum class LpStatus : std::uint8_t { optimal, infeasible, unbounded, stopped };

/// The answer to a linear program. After `stopped` the vectors hold the last iterate, which need not be
/// feasible; after `infeasible` and `unbounded` they mean nothing.
struct LpSolution {
  LpStatus status = LpStatus::stopped;
  double objective = 0;
  std::vector<double> values;         ///< By variable; a vertex.
  std::vector<double> duals;          ///< By row: the change of the objective per unit of its bound.
  std::vector<double> reduced_costs;  ///< By variable: the same for its bounds.
  std::size_t iterations = 0;
};

/// Clp's algorithms. `automatic` lets Clp choose at first; on a re-solve it is the primal simplex if only
/// costs or columns changed, else the dual. Its barrier method is not offered, since it cannot be stopped.
enum class LpMethod : std::uint8_t { automatic, dual, primal };

/// Settings of a linear solve.
struct LpOptions {
  LpMethod method = LpMethod::automatic;
  double tolerance = 1e-9;  ///< Primal and dual feasibility.
};

/// A program that keeps its basis between changes. Different objects may be used on different threads.
/// Every function throws SolverError for a number that is not finite or is beyond 1e20, and for an
/// unknown id; the program is then unchanged.
class Simplex {
 public:
  explicit Simplex(const LinearProgram& program, const LpOptions& options = {});
  Simplex(Simplex&& other) noexcept;
  Simplex& operator=(Simplex&& other) noexcept;
  ~Simplex();

  /// An entry of a new column.
  struct Entry {
    RowId row;
    double coefficient = 0;
  };
  VariableId add_variable(const Variable& variable, std::span<const Entry> column = {});
  RowId add_row(Row row);
  /// Later rows move up to close the gaps.
  void remove_rows(std::span<const RowId> rows);
  void set_cost(VariableId variable, double cost);
  void set_bounds(VariableId variable, double lower, double upper);
  void set_row_bounds(RowId row, double lower, double upper);

  /// Solves from the last basis. @throws SolverError if Clp gives up.
  [[nodiscard]] LpSolution solve(const Control& control = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Solves `program` once, ignoring integrality.
[[nodiscard]] LpSolution solve_lp(const LinearProgram& program, const LpOptions& options = {},
                                  const Control& control = {});

/// Settings of a mixed-integer solve.
struct MipOptions {
  double gap = 1e-9;          ///< Finish when the bound is this close to the objective, relatively.
  std::vector<double> start;  ///< Values of a known solution, if any; those of integer variables count.
  bool cuts = true;           ///< Let CBC cut and run heuristics; otherwise it only branches.
};

/// The answer to a mixed-integer program.
struct MipSolution {
  LpStatus status = LpStatus::stopped;
  std::vector<double> values;  ///< The best solution, rechecked against the program; empty if none.
  double objective = 0;        ///< Of `values`.
  double bound = 0;            ///< No solution is better. True after `stopped` too, but may be infinite.
  std::size_t nodes = 0;
};

/// Branch and cut. Calls from several threads run one after another, since CBC's driver has global state.
/// @throws SolverError if CBC gives up or returns values that break the program.
[[nodiscard]] MipSolution solve_mip(const LinearProgram& program, const MipOptions& options = {},
                                    const Control& control = {});

/// @}

}  // namespace netdesign
