// The plots of a study, and the web page that holds them with its tables.
#pragma once

#include <string>
#include <vector>

#include "mastering/study/study.hpp"

namespace twoseek::cli {

struct StudyPlot {
  std::string name;  // fit for a file
  std::string caption;
  std::string svg;
};

std::vector<StudyPlot> study_plots(const study::Study& study);
std::string study_report(const study::Study& study);

}  // namespace twoseek::cli
