#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "hqshapes/shape.hpp"

namespace hqshapes::cli {
namespace {

ExitStatus run_shapes(const Arguments& /*arguments*/, const Console& console) {
  const auto line = [&](std::string_view name, std::string_view schemes, std::string_view text) {
    console.out << fmt::format("{:21}{:14}{}\n", name, schemes, text);
  };
  line("--shape", "--scheme", "(the first is the default)");
  for (const ShapeInfo& shape : built_in_shapes()) {
    line(shape.name, fmt::format("{}", fmt::join(shape.schemes, ", ")), shape.description);
  }
  return ExitStatus::done;
}

}  // namespace

Command shapes_command() {
  return {"shapes", "List the shapes and their schemes", "", {}, run_shapes};
}

}  // namespace hqshapes::cli
