#include <yaml.h>

#include <memory>
#include <new>

#include "reading/formats.hpp"
#include "reading/lines.hpp"

namespace hqshapes::detail::reading {
namespace {

void pass_on(const yaml_event_t& event, TreeBuilder& tree) {
  const std::size_t line = event.start_mark.line + 1;
  switch (event.type) {
    case YAML_SCALAR_EVENT:
      return tree.add(
          {reinterpret_cast<const char*>(event.data.scalar.value), event.data.scalar.length}, line);
    case YAML_SEQUENCE_START_EVENT: return tree.open(Node::Kind::list, line);
    case YAML_MAPPING_START_EVENT: return tree.open(Node::Kind::map, line);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT: return tree.close();
    case YAML_ALIAS_EVENT: refuse(line, "YAML aliases are not read: write the value out");
    default: return;
  }
}

}  // namespace

Node parse_yaml(std::string_view text) {
  yaml_parser_t parser{};
  if (yaml_parser_initialize(&parser) == 0) throw std::bad_alloc();
  const std::unique_ptr<yaml_parser_t, void (*)(yaml_parser_t*)> owner(&parser, yaml_parser_delete);
  yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(text.data()),
                               text.size());
  TreeBuilder tree;
  while (true) {
    yaml_event_t event{};
    if (yaml_parser_parse(&parser, &event) == 0) {
      refuse(
          parser.problem_mark.line + 1,
          std::string("bad YAML: ") + (parser.problem != nullptr ? parser.problem : "too large"));
    }
    const std::unique_ptr<yaml_event_t, void (*)(yaml_event_t*)> held(&event, yaml_event_delete);
    if (event.type == YAML_STREAM_END_EVENT) return tree.finish();
    pass_on(event, tree);
  }
}

}  // namespace hqshapes::detail::reading
