// Variance, covariance and correlation, by Welford's updates and Chan's merge. Sums of squares
// would be faster, and would lose every digit for values such as timestamps, far from zero.
#include <cmath>

#include "ops/aggregate/aggregate_function.h"

namespace firesteel {
namespace {

struct Moments {
  double count;
  double mean;
  double squares;

  void add(double value) {
    const double delta = value - mean;
    const double step = delta / ++count;
    mean += step;
    squares += delta * (delta - step);
  }

  void merge(const Moments& other) {
    if (count == 0) {
      *this = other;
    } else if (other.count > 0) {
      const double delta = other.mean - mean;
      const double step = delta / (count + other.count);
      squares += other.squares + delta * step * count * other.count;
      mean += step * other.count;
      count += other.count;
    }
  }
};

struct Comoments {
  double count;
  double meanX;
  double meanY;
  double squaresX;
  double squaresY;
  double products;

  void add(double x, double y) {
    const double deltaX = x - meanX;
    const double deltaY = y - meanY;
    ++count;
    meanX += deltaX / count;
    meanY += deltaY / count;
    squaresX += deltaX * (x - meanX);
    squaresY += deltaY * (y - meanY);
    products += deltaX * (y - meanY);
  }

  void merge(const Comoments& other) {
    if (count == 0) {
      *this = other;
    } else if (other.count > 0) {
      const double deltaX = other.meanX - meanX;
      const double deltaY = other.meanY - meanY;
      const double share = other.count / (count + other.count);
      squaresX += other.squaresX + deltaX * deltaX * count * share;
      squaresY += other.squaresY + deltaY * deltaY * count * share;
      products += other.products + deltaX * deltaY * count * share;
      meanX += deltaX * share;
      meanY += deltaY * share;
      count += other.count;
    }
  }
};

class Variance : public AccumulatorOf<Moments> {
 public:
  explicit Variance(uint32_t column) : column_(column) {}

  void update(States states, Groups groups, const Batch& input, Overflow&) const override {
    const Column& column = *input.columns[column_];
    forEachRow(states, groups, column.validity.get(),
               [values = column.values<double>()](Moments& it, size_t i) { it.add(values[i]); });
  }

 private:
  uint32_t column_;
};

class Covariance : public AccumulatorOf<Comoments> {
 public:
  explicit Covariance(Rows columns) : columns_(columns.begin(), columns.end()) {}

  void update(States states, Groups groups, const Batch& input, Overflow&) const override {
    const auto* x = input.columns[columns_[0]]->values<double>();
    const auto* y = input.columns[columns_[1]]->values<double>();
    forEachRow(states, groups, jointValidity(input, columns_).get(),
               [=](Comoments& state, size_t row) { state.add(x[row], y[row]); });
  }

 private:
  std::vector<uint32_t> columns_;
};

std::optional<double> perDegreeOfFreedom(double sum, double count, bool ofPopulation) {
  const double degrees = ofPopulation ? count : count - 1;
  return degrees > 0 ? std::optional(sum / degrees) : std::nullopt;
}

std::optional<double> correlation(const Comoments& state) {
  const double spread = std::sqrt(state.squaresX * state.squaresY);
  return state.count < 2 || spread == 0 ? std::nullopt : std::optional(state.products / spread);
}

}  // namespace

BoundAggregate bindVariance(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  checkDoubles(call, args, binding, 1);
  const size_t offset =
      binding.share("moments", args, [&] { return std::make_unique<Variance>(args[0]); });
  const bool ofPopulation = call.function.ends_with("_pop");
  const bool takesRoot = call.function.starts_with("stddev");
  return {[=, type = call.type](States states, Rows groups) {
    return resultColumn<double>(type, groups, [=](uint32_t group) {
      const Moments& state = states.offsetBy(offset).at<Moments>(group);
      const auto variance = perDegreeOfFreedom(state.squares, state.count, ofPopulation);
      return variance && takesRoot ? std::sqrt(*variance) : variance;
    });
  }};
}

BoundAggregate bindCovariance(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  checkDoubles(call, args, binding, 2);
  const size_t offset =
      binding.share("comoments", args, [&] { return std::make_unique<Covariance>(args); });
  const bool ofPopulation = call.function.ends_with("_pop");
  const bool correlates = call.function == "corr";
  return {[=, type = call.type](States states, Rows groups) {
    return resultColumn<double>(type, groups, [=](uint32_t group) {
      const Comoments& state = states.offsetBy(offset).at<Comoments>(group);
      return correlates ? correlation(state)
                        : perDegreeOfFreedom(state.products, state.count, ofPopulation);
    });
  }};
}

}  // namespace firesteel
