#include "program/program.hpp"

#include <algorithm>
#include <tuple>

#include "program/cheapen.hpp"
#include "scalar/held_flags.hpp"

namespace hqshapes::detail {

/// Turns nodes into steps, and uses a register again once nothing needs its value.
class Program::Writer {
 public:
  using NodeId = program::NodeId;
  using Operation = program::Operation;
  using Code = ProgramStep::Code;

  Writer(Program& program, program::Graph& graph)
      : program_(program), graph_(graph), registers_(graph.size()), uses_left_(graph.size()) {}

  void write(std::span<const NodeId> functions) && {
    const std::vector<NodeId> nodes = scheduled(graph_.ancestry(functions));
    for (const NodeId id : functions) ++uses_left_[id];
    for (const NodeId id : nodes) for_operands(id, [&](NodeId operand) { ++uses_left_[operand]; });
    for (const NodeId id : nodes) {
      if (graph_[id].operation == Operation::input) {
        registers_[id] = static_cast<std::uint32_t>(graph_[id].index);
      } else if (!graph_[id].is_constant || std::ranges::count(functions, id) > 0) {
        add_step(id);
      }
    }
    for (const NodeId id : functions) {
      program_.outputs_.push_back(registers_[id]);
      program_.is_zero_.push_back(graph_.number(id) != nullptr && *graph_.number(id) == 0);
    }
    program_.constant_nodes_ = program_.constant_graph_.copy_from(graph_, constants_);
  }

 private:
  /// Each node as late as its uses allow. Neighbouring steps then seldom wait for each other, and
  /// like operations follow each other, which the processor predicts well.
  [[nodiscard]] std::vector<NodeId> scheduled(std::vector<NodeId> nodes) const {
    constexpr int slow_step = 3;
    std::vector<int> steps_after(graph_.size());
    for (const NodeId id : program::reversed(nodes)) {
      const Operation operation = graph_[id].operation;
      steps_after[id] +=
          operation == Operation::divide || operation == Operation::sqrt ? slow_step : 1;
      for_operands(id, [&](NodeId operand) {
        steps_after[operand] = std::max(steps_after[operand], steps_after[id]);
      });
    }
    std::vector<std::tuple<int, Operation, NodeId>> keys;
    keys.reserve(nodes.size());
    for (const NodeId id : nodes) keys.emplace_back(-steps_after[id], graph_[id].operation, id);
    std::ranges::sort(keys);
    std::ranges::transform(keys, nodes.begin(), [](const auto& key) { return std::get<2>(key); });
    return nodes;
  }

  template <class Function>
  void for_operands(NodeId id, const Function& f) const {
    for (const NodeId operand : {graph_[id].first, graph_[id].second}) {
      if (operand != program::no_node && !graph_[operand].is_constant) f(operand);
    }
  }

  void add_step(NodeId id) {
    ProgramStep step = step_for(id);
    if (free_.empty()) free_.push_back(program_.register_count_++);
    step.result = registers_[id] = free_.back();
    free_.pop_back();
    program_.steps_.push_back(step);
    for_operands(id, [&](NodeId operand) {
      if (--uses_left_[operand] == 0 && registers_[operand] >= most_inputs)
        free_.push_back(registers_[operand]);
    });
  }

  std::uint32_t slot_of(NodeId constant) {
    const auto [entry, is_new] = slots_.try_emplace(constant, constants_.size());
    if (is_new) constants_.push_back(constant);
    return entry->second;
  }

  ProgramStep step_for(NodeId id) {
    const program::Node node = graph_[id];
    if (node.is_constant) return {Code::constant, 0, 0, slot_of(id)};
    const NodeId a = node.first;
    const NodeId b = node.second;
    // The three codes are for two registers, for a constant on the left, and for one on the right.
    const auto binary = [&](Code plain, Code left, Code right, auto right_operand) -> ProgramStep {
      if (graph_[a].is_constant) return {left, 0, registers_[b], slot_of(a)};
      if (graph_[b].is_constant) return {right, 0, registers_[a], slot_of(right_operand())};
      return {plain, 0, registers_[a], registers_[b]};
    };
    const auto unary = [&](Code code) { return ProgramStep{code, 0, registers_[a], 0}; };
    const auto itself = [b] { return b; };
    const auto inverse = [&] {
      const int neutral = node.operation == Operation::divide ? 1 : 0;
      return graph_.apply(node.operation, graph_.rational(neutral), b);
    };
    using enum ProgramStep::Code;
    switch (node.operation) {
      case Operation::add: return binary(add, add_constant, add_constant, itself);
      case Operation::subtract:
        return binary(subtract, subtract_from_constant, add_constant, inverse);
      case Operation::multiply:
        return binary(multiply, multiply_by_constant, multiply_by_constant, itself);
      case Operation::divide: return binary(divide, divide_constant, multiply_by_constant, inverse);
      case Operation::sqrt: return unary(Code::sqrt);
      case Operation::log: return unary(Code::log);
      case Operation::log1p: return unary(Code::log1p);
      case Operation::exp: return unary(Code::exp);
      case Operation::inverse_or_zero: return unary(inverse_or_zero);
      case Operation::magnitude: return unary(magnitude);
      case Operation::first_finite:
        // A constant is its own best enclosure.
        if (graph_[a].is_constant || graph_[b].is_constant)
          return {constant, 0, 0, slot_of(graph_[a].is_constant ? a : b)};
        return {first_finite, 0, registers_[a], registers_[b]};
      default: return {raise_to_constant, 0, registers_[a], slot_of(b)};
    }
  }

  Program& program_;
  program::Graph& graph_;
  std::vector<std::uint32_t> registers_;
  std::vector<int> uses_left_;
  std::vector<std::uint32_t> free_;
  std::vector<NodeId> constants_;
  std::map<NodeId, std::uint32_t> slots_;
};

Program::Program(const program::Graph& graph, std::span<const program::NodeId> functions,
                 Style style) {
  program::Graph own;
  const std::vector<program::NodeId> copies =
      style == Style::cheapened ? cheapen(graph, functions, own) : own.copy_from(graph, functions);
  Writer(*this, own).write(copies);
}

const std::vector<Ball>& Program::constants_to(long bits) const {
  const long rung = precision_rung(bits + 16);
  return constants_.get(rung, [&] {
    const PrecisionScope scope(rung);
    return constant_graph_.values(constant_nodes_);
  });
}

const FusedProgram& Program::in_doubles() const {
  return in_doubles_.get({}, [&] {
    const HeldFlags held;
    std::vector<double> rounded;
    for (const Ball& value : constants_to(precision_bits<double>())) {
      const auto nearest = from_ball<double>(value);
      rounded.push_back(std::isnormal(nearest) || value.is_zero() ? nearest : std::nan(""));
    }
    return FusedProgram(steps_, rounded, outputs_, most_inputs);
  });
}

bool Program::fits(long exponent_range) const {
  return std::ranges::all_of(constants_to(precision_bits<double>()), [&](const Ball& value) {
    return value.is_zero() || std::abs(value.exponent()) < exponent_range;
  });
}

}  // namespace hqshapes::detail
