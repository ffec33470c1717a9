#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "hqshapes/errors.hpp"
#include "plots/labels.hpp"
#include "plots/legend.hpp"
#include "plots/ruler.hpp"

// A figure is its title, its legend, and its panels in one or two columns. Lengths are pixels from
// the top left. Everything is placed here, since gnuplot has no legend for a whole figure.
namespace hqshapes::detail {
namespace {

constexpr int panel_width = 680;
constexpr int panel_height = 440;
constexpr int line_height = 26;
/// A little more than the mean width of a letter.
constexpr int letter_width = 10;
constexpr int outer_margin = 14;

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

/// Each has its own unit for the size of a font. These sizes give letters of 16 pixels.
std::string terminal(const std::string& path, int width, int height) {
  if (path.ends_with(".svg"))
    return fmt::format("svg size {},{} background 'white' font 'sans,16'", width, height);
  if (path.ends_with(".png"))
    return fmt::format("pngcairo size {},{} font 'sans,12'", width, height);
  if (path.ends_with(".pdf"))
    return fmt::format("pdfcairo size {},{} linewidth 1.5 dashlength 1.5 font 'sans,17'",
                       width / 100.0, height / 100.0);
  throw InputError(
      fmt::format("the name of a plot ends in .svg, .png or .pdf, and '{}' does not", path));
}

/// Up to ten colours are distinct, also to most who are colour-blind. More run from violet to red.
std::string colour_of(const Curve& curve, int colours) {
  constexpr std::array fixed{"#000000", "#808080", "#009e73", "#d00000"};
  constexpr std::array palette{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7",
                               "#56b4e9", "#6a3d9a", "#8c564b", "#a6a600", "#004949"};
  if (curve.colour < 0) return fmt::format("rgb '{}'", fixed.at(-1 - curve.colour));
  if (colours <= std::ssize(palette)) return fmt::format("rgb '{}'", palette.at(curve.colour));
  return fmt::format("rgb hsv2rgb({:.4f}, 0.9, 0.8)", 0.75 - 0.75 * curve.colour / (colours - 1));
}

int dash_type(Stroke stroke) {
  constexpr std::array types{1, 2, 3, 4, 5, 1, 1};
  return types.at(static_cast<std::size_t>(stroke));
}

/// A line through a single point is drawn as a mark, whose shape tells the stroke.
int point_type(Stroke stroke) {
  constexpr std::array types{7, 6, 9, 8, 5, 7, 0};
  return types.at(static_cast<std::size_t>(stroke));
}

bool is_drawable(const std::array<double, 2>& point) {
  return std::isfinite(point[0]) && std::isfinite(point[1]);
}

Ruler ruler_of(const Panel2d& panel, std::size_t axis, std::size_t letters) {
  std::vector<double> values;
  for (const Curve& curve : panel.curves) {
    for (const auto& point : curve.points) {
      if (is_drawable(point)) values.push_back(point.at(axis));
    }
  }
  return {std::move(values), !panel.is_always_linear, letters};
}

std::string ticks_script(char axis, const Ruler& ruler) {
  std::vector<std::string> ticks;
  for (const auto& [place, label] : ruler.ticks())
    ticks.push_back(fmt::format("{} {} {}", literal(label), place, label.empty() ? 1 : 0));
  return fmt::format("set {}tics ({})\n", axis, fmt::join(ticks, ", "));
}

/// In letters. Short labels count as five, so that the frames of most panels line up.
int longest_label(const Ruler& ruler) {
  std::size_t letters = 5;
  for (const auto& tick : ruler.ticks()) letters = std::max(letters, count_letters(tick.label));
  return static_cast<int>(letters);
}

class Figure {
 public:
  explicit Figure(const Plot& plot)
      : plot_(with_legend(plot)),
        across_(plot.panels.size() > 1 ? 2 : 1),
        width_(across_ * panel_width),
        title_(wrapped(plot.title, (width_ - 2 * outer_margin) / letter_width, most_title_lines)) {
    for (const Panel2d& panel : plot_.panels) {
      for (const Curve& curve : panel.curves) {
        colours_ = std::max(colours_, curve.colour + 1);
        has_lines_ = has_lines_ || curve.points.size() > 1;
      }
    }
    arrange_legend();
    const int down = (static_cast<int>(plot.panels.size()) + across_ - 1) / across_;
    height_ = panels_top_ + std::max(down, 1) * panel_height;
  }

  [[nodiscard]] std::string script(const std::string& path) const {
    std::string text = fmt::format(
        "set encoding utf8\nset terminal {} noenhanced\nset multiplot\nunset key\n"
        "set xrange [0:1]\nset yrange [0:1]\n",
        terminal(path, width_, height_));
    text += head_script() + "set grid linetype 1 linecolor rgb '#e0e0e0'\n";
    for (std::size_t i = 0; i < plot_.panels.size(); ++i) text += "unset label\n" + panel_script(i);
    return text + "unset multiplot\n";
  }

 private:
  static constexpr std::size_t most_title_lines = 4;
  static constexpr int sample_width = 44;

  struct Spot {
    int x;
    int y;
  };

  static int middle_of_line(int line) {
    return outer_margin + line * line_height + line_height / 2;
  }

  /// In one row if that will do, and else in columns of equal width.
  void arrange_legend() {
    const int room = width_ - 2 * outer_margin;
    constexpr int ornaments = sample_width + 4 * letter_width;
    std::vector<int> widths;
    for (Curve& entry : plot_.legend) {
      entry.label = shortened(entry.label, (room - ornaments) / letter_width);
      widths.push_back(ornaments + static_cast<int>(count_letters(entry.label)) * letter_width);
    }
    int line = static_cast<int>(title_.size());
    if (const int sum = std::reduce(widths.begin(), widths.end()); sum > room) {
      const int column = std::ranges::max(widths);
      const int count = static_cast<int>(widths.size());
      const int rows = (count + room / column - 1) / (room / column);
      const int columns = (count + rows - 1) / rows;
      for (int i = 0; i < count; ++i)
        spots_.push_back(
            {(width_ - columns * column) / 2 + i / rows * column, middle_of_line(line + i % rows)});
      line += rows;
    } else if (sum > 0) {
      int x = (width_ - sum) / 2;
      for (const int width : widths)
        spots_.push_back({std::exchange(x, x + width), middle_of_line(line)});
      ++line;
    }
    panels_top_ = outer_margin + line * line_height;
  }

  [[nodiscard]] double screen_x(int x) const { return static_cast<double>(x) / width_; }
  [[nodiscard]] double screen_y(int y) const { return 1 - static_cast<double>(y) / height_; }

  [[nodiscard]] std::string label(std::string_view text, int x, int y,
                                  std::string_view options) const {
    return fmt::format("set label {} at screen {:.5f}, screen {:.5f} {}\n", literal(text),
                       screen_x(x), screen_y(y), options);
  }

  [[nodiscard]] std::string margins_script(int left, int right, int top, int bottom) const {
    return fmt::format(
        "set lmargin at screen {:.5f}\nset rmargin at screen {:.5f}\n"
        "set tmargin at screen {:.5f}\nset bmargin at screen {:.5f}\n",
        screen_x(left), screen_x(right), screen_y(top), screen_y(bottom));
  }

  /// One item of a plot command. Its points follow the command.
  [[nodiscard]] std::string drawing(const Curve& curve, bool as_marks) const {
    return fmt::format(
        "'-' with {} linecolor {}",
        as_marks ? fmt::format("points pointtype {} pointsize 0.9", point_type(curve.stroke))
                 : fmt::format("lines linewidth 2 dashtype {}", dash_type(curve.stroke)),
        colour_of(curve, colours_));
  }

  /// The title and the legend, as a plot without axes that covers the whole figure.
  [[nodiscard]] std::string head_script() const {
    std::string text = "unset border\nunset tics\n" + margins_script(0, width_, 0, height_);
    for (std::size_t i = 0; i < title_.size(); ++i)
      text += label(title_[i], width_ / 2, middle_of_line(static_cast<int>(i)), "center");
    std::string command = "plot -1";
    std::string data;
    for (std::size_t i = 0; i < plot_.legend.size(); ++i) {
      const Curve& entry = plot_.legend[i];
      const auto [x, y] = spots_[i];
      text += label(entry.label, x + sample_width + letter_width, y, "left");
      if (entry.stroke == Stroke::none) continue;
      const bool is_mark = entry.stroke == Stroke::points || !has_lines_;
      command += ", " + drawing(entry, is_mark);
      if (!is_mark) data += fmt::format("{:.5f} {:.5f}\n", screen_x(x), screen_y(y));
      data += fmt::format("{:.5f} {:.5f}\ne\n", screen_x(x + sample_width), screen_y(y));
    }
    return fmt::format("{}{}\n{}set border\nset tics\n", text, command, data);
  }

  [[nodiscard]] std::string panel_script(std::size_t index) const {
    const Panel2d& panel = plot_.panels[index];
    const Ruler y_ruler = ruler_of(panel, 1, 0);
    const int x = static_cast<int>(index) % across_ * panel_width;
    const int y = panels_top_ + static_cast<int>(index) / across_ * panel_height;
    const int left = x + 2 * line_height + (longest_label(y_ruler) + 1) * letter_width;
    const int top = y + (panel.heading.empty() ? outer_margin : line_height + outer_margin / 2);
    const int bottom = y + panel_height - 2 * line_height - outer_margin;
    constexpr std::size_t spare_letters = 8;
    const auto letters =
        static_cast<std::size_t>((x + panel_width - left) / letter_width) - spare_letters;
    const Ruler x_ruler = ruler_of(panel, 0, letters);
    // Half of the last label may stand beyond the frame.
    const int right = x + panel_width - (longest_label(x_ruler) + 2) * letter_width / 2;

    std::string text = margins_script(left, right, top, bottom);
    text += ticks_script('x', x_ruler) + ticks_script('y', y_ruler);
    const int middle = (left + right) / 2;
    text += label(shortened(panel.heading, letters), middle, top - line_height / 2 - 2, "center");
    text +=
        label(shortened(panel.x_label, letters), middle, bottom + 7 * line_height / 4, "center");
    text += label(shortened(panel.y_label, panel_height / letter_width), x + line_height,
                  (top + bottom) / 2, "center rotate by 90");
    return text + curves_script(panel, x_ruler, y_ruler);
  }

  [[nodiscard]] std::string curves_script(const Panel2d& panel, const Ruler& x_ruler,
                                          const Ruler& y_ruler) const {
    std::vector<std::string> commands;
    std::string data;
    for (const Curve& curve : panel.curves) {
      std::string lines;
      int shown = 0;
      for (const auto& [x, y] : curve.points) {
        const std::array place{x_ruler.place(x), y_ruler.place(y)};
        shown += is_drawable(place) ? 1 : 0;
        lines += is_drawable(place) ? fmt::format("{:.5f} {:.5f}\n", place[0], place[1]) : "\n";
      }
      if (shown == 0) continue;
      commands.push_back(drawing(curve, curve.stroke == Stroke::points || shown == 1));
      data += lines + "e\n";
    }
    if (commands.empty()) return "set label 'no finite value' at 0.5, 0.5 center\nplot -1\n";
    return fmt::format("plot {}\n{}", fmt::join(commands, ", "), data);
  }

  Plot plot_;
  int across_;
  int width_;
  std::vector<std::string> title_;
  std::vector<Spot> spots_;  ///< where each entry of the legend starts
  int panels_top_ = 0;
  int height_ = 0;
  int colours_ = 0;
  bool has_lines_ = false;
};

}  // namespace

void check_plot_name(const std::string& path) {
  terminal(path, panel_width, panel_height);
}

std::string gnuplot_script(const Plot& plot, const std::string& path) {
  return Figure(plot).script(path);
}

}  // namespace hqshapes::detail
