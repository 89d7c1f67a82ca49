// The results of running one operation for a list of queries on one drive.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reader/drives/statistics.hpp"
#include "twoseek/drive.hpp"

namespace twoseek::simulate {

// Between the queries of a warm run, in which the drive reads ahead.
inline constexpr double pause_seconds = 1;

struct Step {
  std::size_t disc = 0;  // among those that were opened
  TimedRead read;        // its start counts from the start of the query
};

struct Run {
  std::string query;
  DriveCost cost;
  std::vector<Step> steps;

  // Adds what one disc's drive did. The discs of a set take their turns.
  void add(std::size_t disc, const DriveCost& spent, const std::vector<TimedRead>& reads);
};

struct Series {
  DriveProfile drive;
  std::string operation;
  std::vector<Run> runs;
};

// Each figure is ranked by itself, so only the means of the parts add up to that of the whole.
struct Summary {
  drives::Spread reads;
  drives::Spread seeks;
  drives::Spread bytes;
  drives::Spread seek_seconds;
  drives::Spread rotation_seconds;
  drives::Spread transfer_seconds;
  drives::Spread seconds;
};

Summary summarise(const Series& series);

}  // namespace twoseek::simulate
