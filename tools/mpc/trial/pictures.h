// The drawings of the benchmark page, as inline SVG. Their classes are styled in page.cpp.

#pragma once

#include "tools/mpc/trial/results.h"

#include "llvm/ADT/StringExtras.h"

#include <span>

namespace mpc::driver {

inline std::string escaped(llvm::StringRef text) {
  std::string html;
  llvm::raw_string_ostream stream(html);
  llvm::printHTMLEscaped(text, stream);
  return html;
}

// A round distance between the marks of an axis from 0 to `end`, which is positive.
double markDistance(double end);

struct CurvePoint {
  double size;
  double speedUp;
};

void drawSpeedUp(llvm::raw_ostream &page, std::span<const CurvePoint> curve, llvm::StringRef unit);
void drawNetwork(llvm::raw_ostream &page, const llvm::json::Value &statistics);
void drawTimeline(llvm::raw_ostream &page, const llvm::json::Value &trace);

} // namespace mpc::driver
