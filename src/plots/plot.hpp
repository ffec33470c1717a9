#pragma once

#include <array>
#include <string>
#include <vector>

namespace hqshapes::detail {

enum class Stroke { solid, dashed, dotted, dash_dot, dash_dot_dot, points, none };

struct Curve {
  static constexpr int black = -1;
  static constexpr int grey = -2;
  static constexpr int green = -3;
  static constexpr int red = -4;

  std::string label;  ///< empty for none
  /// A point that is not finite breaks the line.
  std::vector<std::array<double, 2>> points;
  Stroke stroke = Stroke::solid;
  int colour = 0;  ///< one of the above, or a place in the palette
};

/// Its axes are logarithmic where the numbers call for it.
struct Panel2d {
  std::string x_label;
  std::string y_label;
  std::vector<Curve> curves;
  bool is_always_linear = false;
  std::string heading = {};
};

struct Plot {
  std::string title;
  std::vector<Panel2d> panels;
  /// Curves without points, for the whole figure. If it is empty, the curves' labels make it.
  std::vector<Curve> legend = {};
};

/// Throws InputError unless the name ends in .svg, .png or .pdf.
void check_plot_name(const std::string& path);

/// A gnuplot script that writes the picture to standard output. Labels stay text.
std::string gnuplot_script(const Plot& plot, const std::string& path);

/// Draws through gnuplot. Throws Error if that is missing or fails, and then leaves `path` alone.
void draw(const Plot& plot, const std::string& path);

}  // namespace hqshapes::detail
