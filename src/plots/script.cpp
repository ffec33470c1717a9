#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "hqshapes/errors.hpp"
#include "plots/plot.hpp"

namespace hqshapes::detail {
namespace {

constexpr int panel_width = 760;
constexpr int panel_height = 440;
constexpr std::size_t most_labels = 16;

/// Inside single quotes gnuplot interprets nothing but a doubled quote.
std::string literal(std::string_view text) {
  std::string quoted = "'";
  for (const char letter : text) {
    // Its scanner ends a string at a doubled quote when it looks for backquotes, so those go too.
    if (letter == '\'' || letter == '`') {
      quoted += "’";
    } else {
      quoted += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return quoted + "'";
}

std::string terminal(const std::string& path, int width, int height) {
  if (path.ends_with(".svg"))
    return fmt::format("svg size {},{} background 'white'", width, height);
  if (path.ends_with(".png")) return fmt::format("pngcairo size {},{}", width, height);
  if (path.ends_with(".pdf"))
    return fmt::format("pdfcairo size {},{}", width / 100.0, height / 100.0);
  throw InputError(
      fmt::format("the name of a plot ends in .svg, .png or .pdf, and '{}' does not", path));
}

bool is_drawable(const std::array<double, 2>& point) {
  return std::isfinite(point[0]) && std::isfinite(point[1]);
}

/// If nothing is negative and most of the numbers would be lost near zero.
bool calls_for_logarithm(const Panel2d& panel, std::size_t axis) {
  std::vector<double> sizes;
  for (const Curve& curve : panel.curves) {
    for (const auto& point : curve.points) {
      if (!is_drawable(point) || point.at(axis) == 0) continue;
      if (point.at(axis) < 0) return false;
      sizes.push_back(point.at(axis));
    }
  }
  std::ranges::sort(sizes);
  constexpr double crowding = 12;
  return !panel.is_always_linear && !sizes.empty() &&
         sizes.back() > crowding * sizes[sizes.size() / 3];
}

std::string colour_of(const Curve& curve) {
  if (curve.colour >= 0) return std::to_string(curve.colour + 1);
  return curve.colour == Curve::black ? "'black'" : "'gray50'";
}

std::string style(const Curve& curve) {
  const bool is_points = curve.stroke == Stroke::points || curve.points.size() == 1;
  return fmt::format("with {} linecolor {}",
                     is_points ? "points pointtype 7 pointsize 0.6"
                               : fmt::format("lines linewidth 2 dashtype {}",
                                             curve.stroke == Stroke::dashed ? 2 : 1),
                     colour_of(curve));
}

std::string panel_script(const Panel2d& panel) {
  const std::array logarithmic{calls_for_logarithm(panel, 0), calls_for_logarithm(panel, 1)};
  std::string script =
      fmt::format("set xlabel {}\nset ylabel {}\nunset logscale\nset format '%g'\n",
                  literal(panel.x_label), literal(panel.y_label));
  if (logarithmic[0]) script += "set logscale x\n";
  if (logarithmic[1]) script += "set logscale y\n";
  const auto labels =
      std::ranges::count_if(panel.curves, [](const Curve& curve) { return !curve.label.empty(); });
  script += static_cast<std::size_t>(labels) > most_labels
                ? "unset key\n"
                : "set key outside right top font ',11'\n";

  std::vector<std::string> commands;
  std::string data;
  for (const Curve& curve : panel.curves) {
    std::string lines;
    for (const auto& [x, y] : curve.points) {
      const bool shows =
          is_drawable({x, y}) && (!logarithmic[0] || x > 0) && (!logarithmic[1] || y > 0);
      lines += shows ? fmt::format("{} {}\n", x, y) : "\n";
    }
    if (lines.find(' ') == std::string::npos) continue;
    commands.push_back(fmt::format("'-' {} title {}", style(curve), literal(curve.label)));
    data += lines + "e\n";
  }
  if (commands.empty()) return script + "plot [0:1][0:1] NaN title 'no finite value'\n";
  return script + fmt::format("plot {}\n{}", fmt::join(commands, ", "), data);
}

}  // namespace

void check_plot_name(const std::string& path) {
  terminal(path, panel_width, panel_height);
}

std::string gnuplot_script(const Plot& plot, const std::string& path) {
  const int across = plot.panels.size() > 1 ? 2 : 1;
  const int down = std::max((static_cast<int>(plot.panels.size()) + across - 1) / across, 1);
  std::string script = fmt::format(
      "set encoding utf8\nset terminal {} noenhanced font 'sans,14'\nset grid\nset multiplot "
      "layout {},{} title {}\n",
      terminal(path, across * panel_width, down * panel_height + panel_height / 8), down, across,
      literal(plot.title));
  for (const Panel2d& panel : plot.panels) script += panel_script(panel);
  return script + "unset multiplot\n";
}

}  // namespace hqshapes::detail
