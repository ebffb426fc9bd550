// A trace has far more turns than a page has pixels. So each track is cut into cells, and a cell
// has the colour of the line that ran longest in it, as strong as the cell was busy.

#include "tools/mpc/trial/pictures.h"

#include "llvm/Support/Format.h"

#include <array>
#include <cmath>
#include <map>

namespace mpc::driver {
namespace {

using llvm::format;

constexpr int cells = 440;
constexpr int cellWidth = 2;
constexpr int left = 92;
constexpr std::size_t mostTracks = 64;
constexpr int shades = 5;

// Okabe and Ito's, which the colour-blind tell apart. The last is for all other lines.
constexpr std::array colours = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                "#56b4e9", "#d55e00", "#8b949e"};

struct Turn {
  llvm::StringRef name;
  double start; // In microseconds.
  double end;
};

struct Track {
  llvm::StringRef name;
  std::vector<Turn> turns;
};

class Timeline {
public:
  explicit Timeline(const llvm::json::Value &trace) {
    std::map<llvm::StringRef, double> lengths;
    for (const llvm::json::Value &event : listIn(trace, "traceEvents")) {
      const llvm::StringRef name = textIn(event, "name");
      const int track = int(numberIn(event, "tid"));
      if (textIn(event, "ph") == "M" && name == "thread_name")
        tracks[track].name = textIn(memberOf(event, "args"), "name");
      if (textIn(event, "ph") != "X")
        continue;
      const double start = numberIn(event, "ts");
      tracks[track].turns.push_back({name, start, start + numberIn(event, "dur")});
      lengths[name] += numberIn(event, "dur");
      length = std::max(length, tracks[track].turns.back().end);
    }
    for (const auto &[name, time] : lengths)
      names.push_back(name);
    std::ranges::sort(names, {},
                      [&](llvm::StringRef name) { return std::pair(-lengths[name], name); });
    hasOtherNames = names.size() >= colours.size();
    names.resize(std::min(names.size(), colours.size() - 1));
  }

  void draw(llvm::raw_ostream &page) const {
    const int shown = int(std::min(tracks.size(), mostTracks));
    const int pitch = shown > 16 ? 13 : 22;
    const int bottom = shown * pitch + 4;
    const int width = left + cells * cellWidth + 8;
    page << format(R"(<svg width="%d" height="%d" viewBox="0 0 %d %d" role="img" )"
                   R"(aria-label="What ran when" shape-rendering="crispEdges">)"
                   "\n",
                   width, bottom + 22, width, bottom + 22);
    const double step = markDistance(length);
    const double unit = length >= 1e6 ? 1e6 : length >= 1e3 ? 1e3 : 1;
    for (int mark = 0; mark * step <= length; ++mark) {
      const double x = left + mark * step / length * cells * cellWidth;
      page << format(R"(<path class="rule" d="M%.1f 0V%d"/>)"
                     R"(<text x="%.1f" y="%d" text-anchor="%s">%g %s</text>)"
                     "\n",
                     x, bottom + 4, x, bottom + 18, x > width - 40 ? "end" : "middle",
                     mark * step / unit,
                     unit == 1e6   ? "s"
                     : unit == 1e3 ? "ms"
                                   : "us");
    }
    for (const auto [row, entry] : llvm::enumerate(tracks))
      if (int(row) < shown)
        drawTrack(page, entry.second, int(row) * pitch + 2, pitch - 3);
    page << "</svg>\n";
  }

  void drawKey(llvm::raw_ostream &page) const {
    page << "<p>";
    for (std::size_t index = 0; index < names.size() + (hasOtherNames ? 1 : 0); ++index)
      page << R"(<span class="key"><i style="background:)" << colours[index] << "\"></i>"
           << (index < names.size() ? escaped(names[index]) : "other lines") << "</span>\n";
    if (tracks.size() > mostTracks)
      page << "The first " << mostTracks << " of " << tracks.size() << " tracks are shown.";
    page << "</p>\n";
  }

  double length = 1e-3;

private:
  struct Look {
    std::size_t colour = 0;
    int shade = 0;

    bool operator==(const Look &) const = default;
  };

  std::vector<Look> looksOf(const Track &track) const {
    std::vector<std::array<double, colours.size()>> shares(cells);
    for (const Turn &turn : track.turns) {
      const std::size_t colour = llvm::find(names, turn.name) - names.begin();
      const double start = turn.start / length * cells;
      const double end = turn.end / length * cells;
      for (int cell = int(start); cell < cells && cell < end; ++cell)
        shares[cell][colour] += std::min(end, cell + 1.0) - std::max(start, double(cell));
    }
    std::vector<Look> looks;
    for (const auto &share : shares) {
      double busy = 0;
      for (const double part : share)
        busy += part;
      looks.push_back({std::size_t(std::ranges::max_element(share) - share.begin()),
                       std::min(int(std::ceil(busy * shades)), shades)});
    }
    return looks;
  }

  void drawTrack(llvm::raw_ostream &page, const Track &track, int top, int height) const {
    page << format(R"(<text x="%d" y="%d" text-anchor="end">)", left - 8, top + height / 2 + 4)
         << escaped(track.name) << "</text>\n";
    const std::vector<Look> looks = looksOf(track);
    for (int first = 0, end = 0; first < cells; first = end) {
      const Look look = looks[first];
      while (end < cells && looks[end] == look)
        ++end;
      if (look.shade != 0)
        page << format(R"(<rect x="%d" y="%d" width="%d" height="%d" fill="%s" opacity="%.1f"/>)",
                       left + first * cellWidth, top, (end - first) * cellWidth, height,
                       colours[look.colour], double(look.shade) / shades);
    }
  }

  std::map<int, Track> tracks;
  std::vector<llvm::StringRef> names; // That have a colour of their own.
  bool hasOtherNames = false;
};

} // namespace

void drawTimeline(llvm::raw_ostream &page, const llvm::json::Value &trace) {
  const Timeline timeline(trace);
  page << "<p>What computed when, named by the line at which it next stopped. Pale is mostly idle.";
  if (memberOf(trace, "cut").getAsBoolean().value_or(false))
    page << " The trace was cut, so this is the first " << formatSeconds(timeline.length / 1e6)
         << " of " << formatSeconds(numberIn(trace, "seconds")) << ".";
  page << "</p>\n";
  timeline.draw(page);
  timeline.drawKey(page);
}

} // namespace mpc::driver
