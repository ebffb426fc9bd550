#include "tools/mpc/trial/pictures.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/FormatVariadic.h"

#include <bit>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>

namespace mpc::driver {
namespace {

using llvm::format;
using Point = std::complex<double>;

constexpr int mostDrawn = 4096;
constexpr double widest = 900;
constexpr double highest = 560;
constexpr double usualPitch = 64;
constexpr double margin = 44;

// A ring and a full network lie on a circle. A cube is a grid, its lower bits along x.
class Layout {
public:
  explicit Layout(const llvm::json::Value &network)
      : shape(textIn(network, "shape")), count(int(numberIn(network, "processors"))),
        columns(shape == "cube" ? 1 << (std::countr_zero(unsigned(count)) + 1) / 2
                                : std::max(int(numberIn(network, "width")), 1)),
        rows(std::max(count / columns, 1)) {
    if (isRound()) {
      circle = std::clamp(usualPitch * count / (2 * std::numbers::pi), usualPitch, highest / 2);
      pitch = std::min(usualPitch, 2 * std::numbers::pi * circle / count);
    } else {
      pitch = std::min({usualPitch, widest / columns, highest / rows});
    }
  }

  bool isRound() const { return count > 2 && (shape == "ring" || shape == "full"); }
  double radius() const { return std::clamp(pitch / 4, 1.0, 13.0); }

  Point size() const {
    return Point(2 * margin, 2 * margin) +
           (isRound() ? Point(2, 2) * circle : Point(columns - 1, rows - 1) * pitch);
  }

  // North is up.
  Point placeOf(int processor) const {
    if (isRound())
      return size() / 2.0 + std::polar(circle, std::numbers::pi * (2.0 * processor / count - 0.5));
    const int row = rows - 1 - processor / columns;
    return Point(margin, margin) + Point(processor % columns, row) * pitch;
  }

  // A link that passes other processors bends round them.
  void writePath(llvm::raw_ostream &page, int first, int other) const {
    const Point from = placeOf(first);
    const Point way = placeOf(other) - from;
    const double length = std::abs(way);
    const double bend = !isRound() && length > 1.5 * pitch ? std::min(0.9 * pitch, length / 3) : 0;
    const Point control = from + way / 2.0 + way / length * Point(0, -bend);
    page << format(R"( d="M%.1f %.1fQ%.1f %.1f %.1f %.1f")", from.real(), from.imag(),
                   control.real(), control.imag(), (from + way).real(), (from + way).imag());
  }

  // Those that are drawn even if they carried nothing.
  std::vector<int> nextNeighbours(int processor) const {
    std::vector<int> neighbours;
    if (isRound())
      return {(processor + 1) % count};
    if (shape == "cube") {
      for (int bit = 1; bit < count; bit *= 2)
        if ((processor & bit) == 0)
          neighbours.push_back(processor | bit);
      return neighbours;
    }
    if (processor % columns + 1 < columns)
      neighbours.push_back(processor + 1);
    if (processor + columns < count)
      neighbours.push_back(processor + columns);
    return neighbours;
  }

  const llvm::StringRef shape;
  const int count;

private:
  const int columns;
  const int rows;
  double pitch = 0;
  double circle = 0;
};

struct LinkLoad {
  double bytes = 0; // Of the busier direction.
  std::string text;
};

// By the lower and the higher end.
std::map<std::pair<int, int>, LinkLoad> loadsOf(const llvm::json::Value &statistics) {
  std::map<std::pair<int, int>, LinkLoad> loads;
  for (const llvm::json::Value &link : listIn(statistics, "links")) {
    const int from = int(numberIn(link, "from"));
    const int to = int(numberIn(link, "to"));
    LinkLoad &load = loads[std::minmax(from, to)];
    load.bytes = std::max(load.bytes, numberIn(link, "bytes"));
    load.text += llvm::formatv("{0}{1} to {2}: {3:N} bytes", load.text.empty() ? "" : "; ", from,
                               to, std::int64_t(numberIn(link, "bytes")));
    if (textIn(statistics, "run") == "simulated")
      load.text += llvm::formatv(", busy {0:P0}",
                                 numberIn(link, "busy_seconds") / numberIn(statistics, "seconds"));
  }
  return loads;
}

void drawProcessors(llvm::raw_ostream &page, const Layout &layout,
                    const llvm::json::Value &statistics) {
  constexpr double roomForNumber = 9;
  std::map<int, double> shares;
  for (const llvm::json::Value &processor : listIn(statistics, "processors"))
    shares[int(numberIn(processor, "id"))] =
        numberIn(processor, "busy_seconds") / std::max(numberIn(statistics, "seconds"), 1e-9);
  for (int processor = 0; processor < layout.count; ++processor) {
    const Point place = layout.placeOf(processor);
    const auto disc =
        format(R"(cx="%.1f" cy="%.1f" r="%.1f")", place.real(), place.imag(), layout.radius());
    page << format("<g><title>processor %d: busy %.0f%%</title>", processor,
                   100 * shares[processor])
         << "<circle class=\"socket\" " << disc << "/><circle class=\"point\" " << disc
         << format(R"( opacity="%.2f"/>)", 0.6 * std::min(shares[processor], 1.0));
    if (layout.radius() >= roomForNumber)
      page << format(R"(<text class="number" x="%.1f" y="%.1f">%d</text>)", place.real(),
                     place.imag(), processor);
    page << "</g>\n";
  }
}

} // namespace

void drawNetwork(llvm::raw_ostream &page, const llvm::json::Value &statistics) {
  const Layout layout(memberOf(statistics, "network"));
  if (layout.count > mostDrawn) {
    page << "<p>A network of more than " << mostDrawn << " processors is not drawn.</p>\n";
    return;
  }
  const Point size = layout.size();
  page << format(R"(<svg width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f" role="img" )"
                 R"(aria-label="The network">)"
                 "\n",
                 size.real(), size.imag(), size.real(), size.imag());
  for (int processor = 0; processor < layout.count; ++processor)
    for (const int neighbour : layout.nextNeighbours(processor)) {
      layout.writePath(page << "<path class=\"rule\"", processor, neighbour);
      page << "/>\n";
    }

  const auto loads = loadsOf(statistics);
  const LinkLoad *busiest = nullptr;
  for (const auto &[ends, load] : loads)
    busiest = busiest == nullptr || load.bytes > busiest->bytes ? &load : busiest;
  for (const auto &[ends, load] : loads) {
    const double share = load.bytes / std::max(busiest->bytes, 1.0);
    layout.writePath(page << "<path class=\"link\"", ends.first, ends.second);
    page << format(R"( stroke-width="%.1f" opacity="%.2f"><title>)",
                   1 + share * layout.radius() * 0.6, 0.35 + 0.65 * share)
         << load.text << "</title></path>\n";
  }
  drawProcessors(page, layout, statistics);
  page << "</svg>\n<p>"
       << (busiest != nullptr ? "The busiest link: " + busiest->text : "No link was used")
       << ".</p>\n";
}

} // namespace mpc::driver
