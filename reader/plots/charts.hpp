// Line charts and stacked bars, as SVG.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "reader/plots/svg.hpp"

namespace twoseek::plots {

// A linear axis includes zero. A logarithmic one leaves out values that are not positive.
struct Axis {
  std::string title;
  double log_base = 0;                       // 2 or 10; 0 for a linear axis
  std::function<std::string(double)> label;  // by default, the plain number
};

struct Line {
  std::string name;  // empty to leave it out of the legend
  std::vector<Point> points;
};

// A shaded range of y, behind the lines.
struct Band {
  std::string name;
  double from = 0;
  double to = 0;
  std::string fill;
};

struct LineChart {
  Axis x;
  Axis y;
  std::vector<Line> lines;
  std::vector<Band> bands;
  bool markers = true;  // a dot on each point, which shows its values when pointed at
};

struct Bar {
  std::string name;
  std::vector<double> values;  // one for each part
};

// The bars lie flat, each with its total at its end.
struct BarChart {
  Axis value;  // always linear
  std::vector<std::string> parts;
  std::vector<Bar> bars;
};

std::string to_svg(const LineChart& chart);
std::string to_svg(const BarChart& chart);

}  // namespace twoseek::plots
