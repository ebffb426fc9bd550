#include "tools/mpc/trial/pictures.h"

#include "llvm/Support/Format.h"

#include <cmath>

namespace mpc::driver {
namespace {

constexpr double width = 350;
constexpr double height = 250;
constexpr double left = 48;
constexpr double right = width - 16;
constexpr double top = 12;
constexpr double bottom = height - 40;

} // namespace

double markDistance(double end) {
  constexpr double mostMarks = 6;
  const double power = std::pow(10, std::floor(std::log10(end / mostMarks)));
  for (const double factor : {1, 2, 5})
    if (end / (factor * power) <= mostMarks)
      return factor * power;
  return 10 * power;
}

void drawSpeedUp(llvm::raw_ostream &page, std::span<const CurvePoint> curve, llvm::StringRef unit) {
  using llvm::format;
  const double widest = std::max(std::ranges::max(curve, {}, &CurvePoint::size).size, 2.0);
  const double best = std::ranges::max(curve, {}, &CurvePoint::speedUp).speedUp;
  const double idealSlope = 1 / curve.front().size;
  // A curve that stays far below the ideal is not pressed flat by it.
  const double highest = std::max(1.05 * best, std::min(widest * idealSlope, 2 * best));
  const auto xOf = [&](double size) { return left + (right - left) * size / widest; };
  const auto yOf = [&](double speedUp) { return bottom - (bottom - top) * speedUp / highest; };

  page << format(R"(<svg width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" role="img" )", width,
                 height, width, height)
       << "aria-label=\"Speed-up by " << unit << "\">\n";
  const double rise = markDistance(highest);
  for (int mark = 0; mark * rise <= highest; ++mark)
    page << format(R"(<path class="rule" d="M%.0f %.1fH%.0f"/>)"
                   R"(<text x="%.0f" y="%.1f" text-anchor="end">%g</text>)"
                   "\n",
                   left, yOf(mark * rise), right, left - 6, yOf(mark * rise) + 4, mark * rise);
  const double step = std::max(markDistance(widest), 1.0);
  for (int mark = 0; mark * step <= widest; ++mark)
    page << format(R"(<text x="%.1f" y="%.0f" text-anchor="middle">%.0f</text>)", xOf(mark * step),
                   bottom + 16, mark * step);
  page << format(R"(<text x="%.0f" y="%.0f" text-anchor="middle">)", (left + right) / 2, height - 4)
       << unit << "</text>\n"
       << format(R"svg(<text transform="translate(12 %.0f) rotate(-90)" text-anchor="middle">)svg",
                 (top + bottom) / 2)
       << "speed-up</text>\n";

  const double idealEnd = std::min(widest, highest / idealSlope);
  page << format(R"(<path class="ideal" d="M%.1f %.1fL%.1f %.1f"/>)", xOf(0), yOf(0), xOf(idealEnd),
                 yOf(idealEnd * idealSlope))
       << "\n<polyline class=\"curve\" points=\"";
  for (const CurvePoint &point : curve)
    page << format("%.1f,%.1f ", xOf(point.size), yOf(point.speedUp));
  page << "\"/>\n";
  for (const CurvePoint &point : curve)
    page << format(R"(<circle class="point" cx="%.1f" cy="%.1f" r="3.5">)"
                   "<title>%.2f on %.0f</title></circle>\n",
                   xOf(point.size), yOf(point.speedUp), point.speedUp, point.size);
  page << "</svg>\n";
}

} // namespace mpc::driver
