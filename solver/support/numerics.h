#pragma once

#include <span>

namespace twinpath::solver {

/// `value`, which is not negative, rounded to so many significant digits.
double toDigits(double value, int digits);

/// A number that all of the costs are multiples of, to twelve digits. It is 0 if every such number
/// is too small to be of use in rounding a bound.
double commonStep(std::span<const double> costs);

/// A sum that loses no digits however many large terms come and go (compensated summation).
class CompensatedSum {
public:
    void add(double term) {
        const double sum = high_ + term;
        const double taken = sum - high_;
        low_ += (high_ - (sum - taken)) + (term - taken);
        high_ = sum;
    }
    [[nodiscard]] double value() const { return high_ + low_; }

private:
    double high_ = 0;
    double low_ = 0;
};

}  // namespace twinpath::solver
