#include "assignment/box_program.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

namespace netdesign::braess::assignment {

std::vector<double> climb_in_box(const BoxProgram& program) {
  constexpr int most_fixed = 100;
  constexpr double ridge = 1e-13;  // dependent cycles make the Hessian singular
  constexpr double pin = 1e20;     // curvature that holds a fixed unknown still
  using Vector = Eigen::VectorXd;
  const auto size = static_cast<Eigen::Index>(program.gain.size());
  const Eigen::Map<const Eigen::MatrixXd> hessian(program.hessian.data(), size, size);
  const Vector scale = hessian.diagonal().cwiseSqrt().cwiseInverse();
  Eigen::MatrixXd scaled = scale.asDiagonal() * hessian * scale.asDiagonal();
  scaled.diagonal().array() += ridge;
  Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factors(scaled);

  std::vector<double> x(program.gain.size(), 0);
  Vector pull = scale.cwiseProduct(Eigen::Map<const Vector>(program.gain.data(), size));
  Vector free_scale = scale;  // 0 where fixed
  for (int fixed = 0; fixed < most_fixed && factors.info() == Eigen::Success; ++fixed) {
    const Vector direction = free_scale.cwiseProduct(factors.solve(pull));
    double length = 1;
    Eigen::Index blocking = -1;
    for (Eigen::Index i = 0; i < size; ++i) {
      const double room = (direction[i] > 0 ? program.highest[i] : program.lowest[i]) - x[i];
      if (direction[i] == 0 || room / direction[i] >= length) continue;
      length = room / direction[i];
      blocking = i;
    }
    for (Eigen::Index i = 0; i < size; ++i) {
      x[i] = std::clamp(x[i] + length * direction[i], program.lowest[i], program.highest[i]);
    }
    if (blocking < 0) break;
    x[blocking] = direction[blocking] > 0 ? program.highest[blocking] : program.lowest[blocking];
    // Along a Newton direction the gradient of the free unknowns shrinks evenly.
    pull *= 1 - length;
    pull[blocking] = free_scale[blocking] = 0;
    factors.rankUpdate(Vector(Vector::Unit(size, blocking)), pin);
  }
  return x;
}

}  // namespace netdesign::braess::assignment
